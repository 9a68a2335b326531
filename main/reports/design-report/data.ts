import { type Chart, type Panel, timeAxis } from '../../../shared/charts/chart.ts';
import { DEFAULT_MAX_GAP, ROLES } from '../../../shared/formats/preparation.ts';
import { formatNumber, tagLabel } from '../../../shared/units.ts';
import { counted, spokenDuration } from '../../../shared/wording.ts';
import { advise } from '../../engine/data/advice.ts';
import type { PlantData } from '../../engine/data/plant-data.ts';
import { countSamples } from '../../engine/data/sampling.ts';
import { extent, joined } from '../../engine/data/statistics.ts';
import { facts, figure, headed, list, table } from '../document/blocks.ts';
import type { Block } from '../document/document.ts';

import type { Dossier, Flags } from './dossier.ts';

export const ROLE_TITLES = {
  inputs: 'Input',
  outputs: 'Output',
  disturbances: 'Measured disturbance',
};

/** The records end to end, the test data last, with a gap after each. */
function dataChart(data: PlantData): Chart {
  const recordings = [...data.training, ...data.test];
  const lengthOf = (some: PlantData['test']): number => countSamples(some) + some.length;
  const { axis, seconds } = timeAxis(lengthOf(recordings) * data.sampleTime);
  const x = Float64Array.from(
    { length: lengthOf(recordings) },
    (_, k) => (k * data.sampleTime) / seconds,
  );
  const panels = (['outputs', 'inputs', 'disturbances'] as const).flatMap((role, colour) =>
    data[role].map((tag, i): Panel => {
      const y = joined(
        recordings.flatMap((recording) => [recording[role][i], Float64Array.of(NaN)]),
      );
      return {
        y: tag,
        series: [{ kind: role === 'outputs' ? 'line' : 'step', name: '', colour, width: 1, x, y }],
      };
    }),
  );
  const test = { name: 'Test data', from: x[lengthOf(data.training)], to: x[x.length - 1] };
  return {
    title: 'The prepared data',
    x: axis,
    panels,
    stretches: data.test.length > 0 ? [test] : [],
  };
}

function tagRows(data: PlantData): string[][] {
  const recordings = [...data.training, ...data.test];
  return ROLES.flatMap((role) =>
    data[role].map((tag, i) => {
      const { min, max } = extent(...recordings.map((recording) => recording[role][i]));
      return [tagLabel(tag), ROLE_TITLES[role], formatNumber(min), formatNumber(max)];
    }),
  );
}

function preparation({
  maxGap = DEFAULT_MAX_GAP,
  keepSpikes,
  keepFrozen,
  bad,
}: Flags): [string, string | undefined][] {
  const treatment = (isKept: unknown): string =>
    isKept ? 'Kept, if there were any' : 'Left out, if there were any';
  return [
    [
      'Gaps',
      `Inputs are held over up to ${counted(Number(maxGap), 'sample')}; a longer gap splits the record`,
    ],
    ['Spikes', treatment(keepSpikes)],
    ['Frozen measurements', treatment(keepFrozen)],
    [
      'Marked as bad',
      Array.isArray(bad) && bad.length > 0 ? `${bad.join(', ')} (log:from:to)` : undefined,
    ],
  ];
}

export function dataSection({ data: record }: Dossier): Block[] {
  if (!record) return [];
  const { logs, data, warnings, flags } = record;
  const isTrainingData = !record.toScore;
  const amount = (recordings: PlantData['test']): string | undefined => {
    const samples = countSamples(recordings);
    if (samples === 0) return undefined;
    return `${counted(samples, 'sample')} (${spokenDuration(samples * data.sampleTime)}) in ${counted(recordings.length, 'unbroken record')}`;
  };
  const advice = isTrainingData ? advise(data) : [];
  const findings = advice.flatMap(({ level, title, text }) =>
    level === 'info' ? [] : [{ level, title, text }],
  );
  return [
    ...facts([
      [logs.length === 1 ? 'Log' : 'Logs', logs.map(({ name }) => name).join(', ')],
      ['Sample time', spokenDuration(data.sampleTime)],
      [isTrainingData ? 'For training' : 'Data', amount(data.training)],
      ['Set aside for testing', amount(data.test)],
      ...preparation(flags),
    ]),
    ...table([['Tag', 'Role', 'Least', 'Greatest'], ...tagRows(data)]),
    ...figure(
      dataChart(data),
      data.training.length + data.test.length > 1 ? 'Its records are laid end to end.' : '',
    ),
    ...headed('What was assumed, mended or left out', list(warnings)),
    ...headed(
      'How well the data suits the task',
      findings.length > 0 ? [{ kind: 'findings', findings }] : [],
    ),
  ];
}
