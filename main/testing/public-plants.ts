import type { PlantData } from '../engine/data/plant-data.ts';
import type { JobContext } from '../services/context.ts';
import { loadPlantData, type LogSelection } from '../services/logs.ts';
import { publicDataPath } from './paths.ts';

interface PublicPlant extends LogSelection {
  file: string;
  /** Where on the log's axis the test data starts, or else where it is. */
  split: number | (LogSelection & { file?: string });
}

const columns = (...numbers: number[]): string[] => numbers.map(String);
const untimed = { time: 'none' };

/** The public data sets, with the splits that their published figures use where there are any. */
export const PUBLIC_PLANTS = {
  'cascaded-tanks': {
    file: 'cascaded-tanks.csv',
    inputs: ['uEst'],
    outputs: ['yEst'],
    sampleTime: 4,
    split: { inputs: ['uVal'], outputs: ['yVal'] },
  },
  tclab: {
    file: 'tclab-day2.txt',
    inputs: columns(2, 3),
    outputs: columns(4, 5),
    split: { file: 'tclab-day1.txt' },
  },
  exchanger: {
    file: 'exchanger.dat',
    inputs: columns(2),
    outputs: columns(3),
    sampleTime: 1,
    reader: untimed,
    split: 3000,
  },
  dryer: { file: 'dryer.dat', inputs: columns(1), outputs: columns(2), sampleTime: 1, split: 500 },
  dryer2: {
    file: 'dryer2.dat',
    inputs: columns(2, 3, 4),
    outputs: columns(5, 6, 7),
    sampleTime: 10,
    reader: untimed,
    split: 600,
  },
  steamgen: {
    file: 'steamgen.mat',
    inputs: columns(2, 3, 4, 5),
    outputs: columns(6, 7, 8, 9),
    sampleTime: 3,
    reader: untimed,
    split: 7200,
  },
  'tclab-xlsx': { file: 'tclab.xlsx', inputs: columns(1, 2), outputs: columns(3, 4), split: 1350 },
} satisfies Record<string, PublicPlant>;

export async function loadPublicPlant(
  name: keyof typeof PUBLIC_PLANTS,
  context: JobContext,
): Promise<PlantData> {
  const { file, split, ...selection }: PublicPlant = PUBLIC_PLANTS[name];
  const load = async (from: string, more: LogSelection): Promise<PlantData> =>
    (await loadPlantData([publicDataPath(`plants/${from}`)], { ...selection, ...more }, context))
      .data;
  if (typeof split === 'number') {
    const to = Number.MAX_SAFE_INTEGER;
    return load(file, { stretches: [{ kind: 'test', log: 1, from: split - 0.5, to }] });
  }
  const data = await load(file, {});
  const { file: other = file, ...own } = split;
  const test = await load(other, { ...own, sampleTime: data.sampleTime, purpose: 'validation' });
  return { ...data, test: test.training };
}
