/** For a manager: the loop, the verdict, the certified range, the scores against PI, and the warnings. */
import type { Chart } from '../../../shared/charts/chart.ts';
import { trendChart } from '../../../shared/charts/run-charts.ts';
import { type ReviewItem, worstLevel } from '../../../shared/formats/design-result.ts';
import type { Run } from '../../../shared/formats/run.ts';
import { settledPercent } from '../../../shared/robustness/trials.ts';
import { formatNumber, type Tag, tagLabel } from '../../../shared/units.ts';
import { counted, spokenDuration } from '../../../shared/wording.ts';
import {
  figure,
  headed,
  paragraph,
  remark,
  shortened,
  spokenList,
  table,
} from '../document/blocks.ts';
import type { Block, Finding, Tile } from '../document/document.ts';
import type { Dossier } from './dossier.ts';
import { findingsOf } from './findings.ts';
import { describePlant } from './runs.ts';

/** Page one must stay one page. Later sections have the names in full. */
const MOST_NAME_CHARACTERS = 32;
const MOST_HEADLINE_CHARACTERS = 420;
/** In lines of text: what the page has for its table, its warnings and its chart, and what each takes. */
const ROOM = { lines: 30, perWarning: 2.8, chart: 5, perPanel: 7 };
/** With more warnings than this, page one gives only their titles and remedies. */
const MOST_DETAILED = 3;

const nameOf = ({ name }: Tag): string => shortened(name, MOST_NAME_CHARACTERS);
const briefly = (tag: Tag): Tag => ({
  name: nameOf(tag),
  unit: shortened(tag.unit, MOST_NAME_CHARACTERS / 2),
});

function verdict({ review }: Dossier, findings: ReviewItem[]): Block {
  const level = worstLevel(findings);
  if (!review.verification.ok) {
    const text =
      'Do not use this design. Its certificates were rechecked for this report and do not hold, so nothing ' +
      'was simulated, and it cannot be exported. Design it again from its model.';
    return { kind: 'verdict', level, title: review.headline, text };
  }
  const count = findings.filter((finding) => finding.level === level).length;
  const range = shortened(review.headline, MOST_HEADLINE_CHARACTERS);
  const [title, lead] = {
    pass: [range, 'The design passes every point of its review.'],
    warn: [range, `The review has ${counted(count, 'warning')} to weigh, listed below.`],
    fail: [
      `Not ready for the plant: the design fails ${counted(count, 'point')} of its review`,
      `${range}.`,
    ],
  }[level];
  const text =
    `${lead} “Certified” means that stability is proved for the model of the plant; the proof was rechecked for ` +
    'this report. On the real plant it promises this much: if the loop settles with no limit active, the error is zero.';
  return { kind: 'verdict', level, title, text };
}

function loop({ design: { model } }: Dossier): Block {
  const names = (tags: Tag[] = []): string => spokenList(tags.map((tag) => tagLabel(briefly(tag))));
  const fits = model.training?.heldOutFit ?? [];
  const fit = `${fits.length > 1 ? 'at least ' : ''}${Math.min(...fits).toFixed(1)} %`;
  return paragraph(
    `A predictive controller (NMPC) is to hold ${names(model.outputs)} on set point by moving ${names(model.inputs)}, once every ${spokenDuration(model.sampleTime)}.`,
    model.disturbances?.length
      ? `It also acts on measured changes of ${names(model.disturbances)}.`
      : '',
    fits.length > 0
      ? `Its model has a fit of ${fit} on plant data that was kept out of its training.`
      : '',
  );
}

/** The mean over the signals of our figure against PI's. */
function againstPi(label: string, ours: number[], pi: number[]): Tile[] {
  const ratio = ours.reduce((sum, value, i) => sum + value / pi[i], 0) / ours.length;
  if (!Number.isFinite(ratio)) return [];
  const percent = Math.round(100 * Math.abs(ratio - 1));
  const value = percent === 0 ? 'The same' : `${percent} % ${ratio < 1 ? 'less' : 'more'}`;
  return [{ label, value, note: percent === 0 ? 'as under a tuned PI' : 'than under a tuned PI' }];
}

function tiles({ study }: Dossier, pair: Run[]): Block[] {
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
  return [
    ['Lower is better', 'This design', 'Tuned PI'],
    ...ofOutputs,
    ...(inputs.length > 4 ? [] : ofInputs),
  ];
}

/** The outputs alone, with the design's drawn over PI's, in the colours that later sections give them. */
function outputChart([ours, pi]: Run[]): Chart {
  const chart = trendChart('The two controllers', [
    { title: 'Tuned PI', run: pi },
    { title: 'This design', run: ours },
  ]);
  const panels = chart.panels
    .slice(0, ours.outputs.length)
    .map(({ y, series: [setpoint, ...lines] }) => ({
      y,
      series: [setpoint, { ...lines[0], colour: 2, width: 1 }, { ...lines[1], colour: 0 }],
    }));
  return { ...chart, panels };
}

function scores({ comparison }: Dossier, pair: Run[], warnings: number): Block[] {
  if (!comparison || pair.length < 2) return [];
  const { scenario } = comparison;
  const rows = scoreRows(pair);
  const panels = pair[0].outputs.length;
  const test = `Simulated over ${spokenDuration(scenario.duration)} on ${describePlant(scenario)}, with the same set points, upsets and limits.`;
  const lines = rows.length + ROOM.perWarning * warnings + ROOM.chart + ROOM.perPanel * panels;
  const chart = lines <= ROOM.lines ? figure(outputChart(pair), test, 150 + 90 * panels) : [];
  return [...table(rows), ...(chart.length > 0 ? chart : [remark(test)])];
}

function warningsOf(findings: ReviewItem[]): Finding[] {
  const items = findings.filter(({ level }) => level !== 'pass');
  return items.map(({ level, title, detail, remedy }, place) => {
    const [firstSentence] = detail.split(/(?<=\.) (?=\p{Lu})/u);
    const isDetailed = place === 0 || items.length <= MOST_DETAILED;
    return {
      level,
      title,
      text: isDetailed ? `${shortened(firstSentence, 200)} ${remedy}` : remedy,
    };
  });
}

export function pageOne(dossier: Dossier): Block[] {
  const findings = findingsOf(dossier);
  const warnings = warningsOf(findings);
  const pair = dossier.comparison?.runs.filter(({ controller }) => controller !== 'static') ?? [];
  return [
    verdict(dossier, findings),
    ...headed('The loop', [loop(dossier), ...tiles(dossier, pair)]),
    ...headed('Against a conventional PI controller', scores(dossier, pair, warnings.length)),
    ...headed('Warnings', [
      warnings.length > 0 ? { kind: 'findings', findings: warnings } : paragraph('None.'),
    ]),
  ];
}
