import { certificateChart, trendChart } from '../../../shared/charts/run-charts.ts';
import { describeMismatch } from '../../../shared/formats/mismatch.ts';
import { CONTROLLER_TITLES, type Run } from '../../../shared/formats/run.ts';
import type { Scenario, ScenarioEvent } from '../../../shared/formats/scenario.ts';
import { scoreTable } from '../../../shared/run-tables.ts';
import { formatNumber } from '../../../shared/units.ts';
import { counted, spokenDuration } from '../../../shared/wording.ts';
import { builtInPlant } from '../../engine/plants/catalogue.ts';
import { figure, headed, list, paragraph, remark, table } from '../document/blocks.ts';
import type { Block } from '../document/document.ts';
import type { Dossier } from './dossier.ts';

const MOST_CHANGES = 24;

export function describePlant({ plant, mismatch = {} }: Scenario): string {
  const name =
    plant === 'model'
      ? "the design's own model"
      : `the built-in plant “${builtInPlant(plant).title}”`;
  const changes = describeMismatch(mismatch);
  return changes ? `${name} (${changes})` : name;
}

function valuesText(label: string, values: Record<string, number> = {}): string {
  const parts = Object.entries(values).map(
    ([name, value]) => `${name} = ${formatNumber(value, 6)}`,
  );
  return parts.length > 0 ? `${label} ${parts.join(', ')}` : '';
}

function describeEvent({ to, missing = [], ...event }: ScenarioEvent): string {
  const changes = [
    valuesText('Output offset', event.outputOffsets),
    valuesText('Input offset', event.inputOffsets),
    valuesText('Plant parameter', event.parameters),
    valuesText('Measured disturbance', event.disturbances),
    missing.length > 0 ? `No measurement of ${missing.join(', ')}` : '',
  ];
  return (
    changes.filter(Boolean).join('; ') + (to === undefined ? '' : `, until ${spokenDuration(to)}`)
  );
}

function timeline({ setpoints, events, duration }: Scenario): Block[] {
  const changes = [
    ...setpoints.map(({ at, values }) => ({ at, text: valuesText('Set point', values) })),
    ...events.map((event) => ({ at: event.from, text: describeEvent(event) })),
  ]
    .filter(({ at }) => at < duration)
    .sort((a, b) => a.at - b.at);
  const rows = changes.slice(0, MOST_CHANGES).map(({ at, text }) => [spokenDuration(at), text]);
  const rest = changes.length - rows.length;
  return table([
    ['At', 'What happens'],
    ...rows,
    ...(rest > 0 ? [['Later', counted(rest, 'more change')]] : []),
  ]);
}

function uncertifiedSteps({ controller, reason }: Run): string[] {
  if (controller === 'pi') return [];
  return [...Map.groupBy(reason.filter(Boolean), String)].map(
    ([text, steps]) =>
      `${CONTROLLER_TITLES[controller]}, ${counted(steps.length, 'step')}: ${text}.`,
  );
}

export function runsSection({ comparison }: Dossier): Block[] {
  if (!comparison) return [];
  const { scenario, runs, failures } = comparison;
  const titles = runs.map(({ controller }) => CONTROLLER_TITLES[controller]);
  const titled = runs.map((run, i) => ({ title: titles[i], run }));
  const isNoisy = runs[0].measured.some((signal, i) =>
    signal.some((y, k) => Math.abs(y - runs[0].y[i][k]) > 0),
  );
  return [
    paragraph(
      `Each controller ran the same scenario of ${spokenDuration(scenario.duration)} on ${describePlant(scenario)}, ${isNoisy ? 'with' : 'without'} measurement noise.`,
      "The static law is the design's feedback without the NMPC's planning.",
      'The PI was tuned on the same model for the least error, with gain to spare, and keeps the same input limits.',
      scenario.notes ?? '',
    ),
    ...list(
      failures.map(
        ({ controller, failure }) => `${CONTROLLER_TITLES[controller]} did not finish. ${failure}`,
      ),
    ),
    ...figure(
      trendChart('Outputs and inputs', titled),
      'Outputs are drawn, and scored, without the noise.',
    ),
    ...headed('Scores', [
      ...table(scoreTable(runs, titles)),
      remark(
        'IAE is the integral of the absolute error. Overshoot and settling time (to within 5 %) are the worst over the ' +
          'set-point steps. Offset is the largest error left when the scenario next changes. PI has no certificate.',
      ),
    ]),
    ...headed('The scenario', timeline(scenario)),
    ...figure(
      certificateChart(titled),
      'The cost rises at each change, and falls as the loop settles.',
      300,
    ),
    ...headed('Steps that were not certified', list(runs.flatMap(uncertifiedSteps))),
  ];
}
