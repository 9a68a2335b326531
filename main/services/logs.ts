import { InputError } from '../../shared/errors.ts';
import type { ReaderOptions } from '../../shared/formats/log.ts';
import { parseFormat } from '../../shared/formats/parse.ts';
import {
  type Preparation,
  preparationSchema,
  type Stretch,
} from '../../shared/formats/preparation.ts';
import type { PlantData } from '../engine/data/plant-data.ts';
import type { JobContext } from './context.ts';

/** Which columns of some logs to use, by name or number, and how to read and prepare them. */
export interface LogSelection extends Partial<Omit<Preparation, 'stretches'>> {
  reader?: ReaderOptions;
  /** `log` counts the files from 1. */
  stretches?: (Stretch & { log: number })[];
  /** In data for validation a tag may stand still; in data for training it may not. */
  purpose?: 'training' | 'validation';
}

/** Reads and prepares log files. Without test stretches, all the data is in `training`. */
export async function loadPlantData(
  paths: string[],
  { reader = {}, stretches = [], purpose, ...recipe }: LogSelection,
  context: JobContext,
): Promise<{ data: PlantData; warnings: string[] }> {
  const stray = stretches.find(({ log }) => log > paths.length);
  if (stray) {
    throw new InputError(
      `A stretch is marked in log ${stray.log}, but there is no such log. Count the files from 1.`,
    );
  }
  const files = paths.map((path, i) => {
    const own = stretches.filter(({ log }) => log === i + 1);
    const preparation = { ...recipe, stretches: own };
    return { path, preparation: parseFormat(preparationSchema, preparation, 'The choice of data') };
  });
  return context.pool.run('logs.prepareFiles', { files, reader, purpose }, context);
}
