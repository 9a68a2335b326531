import type { Chart } from '../../../shared/charts/chart.ts';
import { trendChart } from '../../../shared/charts/run-charts.ts';
import type { Run } from '../../../shared/formats/run.ts';
import { settledPercent } from '../../../shared/robustness/trials.ts';
import { formatNumber, type Tag, tagLabel } from '../../../shared/units.ts';
import { spokenDuration } from '../../../shared/wording.ts';
import { figure, headed, remark, shortened, table } from '../document/blocks.ts';
import type { Block, Tile } from '../document/document.ts';
import { estimateLines } from '../document/estimate.ts';
import type { Dossier } from './dossier.ts';
import { describePlant } from './runs.ts';

/** Page one must stay one page. Later sections have the names in full. */
const MOST_NAME_CHARACTERS = 28;
/** In lines of text: what a chart needs for its axes, and for each panel. */
const LINES = { axes: 4.5, leastPanel: 3.5, mostPanel: 8 };
const PIXELS_PER_LINE = 18;

const nameOf = ({ name }: Tag): string => shortened(name, MOST_NAME_CHARACTERS);
export const briefly = (tag: Tag): Tag => ({
  name: nameOf(tag),
  unit: shortened(tag.unit, MOST_NAME_CHARACTERS / 2),
});

/** The NMPC's run and the PI's, as far as they finished. */
const pairOf = ({ comparison }: Dossier): Run[] =>
  comparison?.runs.filter(({ controller }) => controller !== 'static') ?? [];

/** The mean over the signals of our figure against PI's. */
function againstPi(label: string, ours: number[], pi: number[]): Tile[] {
  const ratio = ours.reduce((sum, value, i) => sum + value / pi[i], 0) / ours.length;
  if (!Number.isFinite(ratio)) return [];
  const percent = Math.round(100 * Math.abs(ratio - 1));
  const value = percent === 0 ? 'The same' : `${percent} % ${ratio < 1 ? 'less' : 'more'}`;
  return [{ label, value, note: percent === 0 ? 'as under a tuned PI' : 'than under a tuned PI' }];
}

export function tiles(dossier: Dossier): Block[] {
  const { study } = dossier;
  const pair = pairOf(dossier);
  const [errors, travels] = [
    pair.map(({ scores }) => scores.outputs.map(({ iae }) => iae)),
    pair.map(({ scores }) => scores.travel),
  ];
  const all: Tile[] = [];
  if (pair.length === 2) {
    all.push(...againstPi('Control error', errors[0], errors[1]));
    all.push(...againstPi('Actuator travel', travels[0], travels[1]));
  }
  if (study) {
    const note = `simulated; PI ${settledPercent(study.trials, 'pi')} %`;
    all.push({
      label: 'On changed plants',
      value: `${settledPercent(study.trials, 'design')} % settle`,
      note,
    });
  }
  return all.length > 0 ? [{ kind: 'tiles', tiles: all }] : [];
}

function scoreRows(pair: Run[]): string[][] {
  const [{ outputs, inputs }] = pair;
  const row = (
    score: string,
    tag: Tag,
    unit: string,
    text: (run: Run['scores']) => string,
  ): string[] => [
    tagLabel({ name: `${score} ${nameOf(tag)}`, unit }),
    ...pair.map(({ scores }) => text(scores)),
  ];
  const settling = (seconds: number | null): string =>
    seconds === null ? 'not settled' : formatNumber(seconds);
  const ofOutputs = outputs.map(briefly).flatMap((tag, i) => {
    const rows = [
      row('Accumulated error (IAE) of', tag, `${tag.unit || tag.name}·min`, (s) =>
        formatNumber(s.outputs[i].iae, 3),
      ),
      row('Largest overshoot of', tag, '%', (s) => s.outputs[i].overshoot.toFixed(1)),
      row('Longest settling time of', tag, 's', (s) => settling(s.outputs[i].settlingTime)),
    ];
    return outputs.length === 1 ? rows : rows.slice(0, 1);
  });
  const ofInputs = inputs
    .map(briefly)
    .map((tag, i) => row('Travel of', tag, tag.unit, (s) => formatNumber(s.travel[i], 3)));
  return [['Lower is better', 'This design', 'Tuned PI'], ...ofOutputs, ...ofInputs];
}

/** The outputs alone, with the design's drawn over PI's. */
function outputChart([ours, pi]: Run[]): Chart {
  const chart = trendChart('The two controllers', [
    { title: 'Tuned PI', run: pi },
    { title: 'This design', run: ours },
  ]);
  const panels = chart.panels
    .slice(0, ours.outputs.length)
    .map(({ y, series: [setpoint, ...lines] }) => ({
      y,
      series: [setpoint, { ...lines[0], colour: 1, width: 1.2 }, { ...lines[1], colour: 0 }],
    }));
  return { ...chart, panels };
}

/** The table, and a chart if `room` lines leave enough for one. */
export function scores(dossier: Dossier, room: number): Block[] {
  const { comparison } = dossier;
  const pair = pairOf(dossier);
  if (!comparison || pair.length < 2) return [];
  const { scenario } = comparison;
  const test = `Simulated over ${spokenDuration(scenario.duration)} on ${describePlant(scenario)}, with the same set points, upsets and limits.`;
  const panels = pair[0].outputs.length;
  const tableOf = (rows: string[][]): Block[] =>
    headed('Against a conventional PI controller', table(rows));
  const rows = scoreRows(pair);
  const isCrowded = estimateLines([...tableOf(rows), remark(test)]) > room;
  // The rows of travel are the last, one for each loop, and the first to go.
  const blocks = tableOf(isCrowded ? rows.slice(0, -panels) : rows);
  const left = room - estimateLines([...blocks, remark(test)]) - LINES.axes;
  if (left < LINES.leastPanel * panels) return [...blocks, remark(test)];
  const height = PIXELS_PER_LINE * (LINES.axes + Math.min(left, LINES.mostPanel * panels));
  return [...blocks, ...figure(outputChart(pair), test, Math.floor(height))];
}
