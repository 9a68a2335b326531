import { InputError } from '../../shared/errors.ts';
import type { ReaderOptions } from '../../shared/formats/log.ts';
import { parseFormat } from '../../shared/formats/parse.ts';
import {
  type DataReview,
  type Preparation,
  preparationSchema,
  type Stretch,
} from '../../shared/formats/preparation.ts';
import type { ReportProgress } from '../../shared/progress.ts';
import type { PlantData } from '../engine/data/plant-data.ts';
import type { TaskInput } from '../jobs/tasks.ts';
import { cleanCsv } from '../logs/clean-csv.ts';
import { describeReading } from '../logs/describe.ts';
import type { JobContext } from './context.ts';

/** Which columns of some logs to use, by name or number, and how to read and prepare them. */
export interface LogSelection extends Partial<Omit<Preparation, 'stretches'>> {
  reader?: ReaderOptions;
  /** `log` counts the files from 1. */
  stretches?: (Stretch & { log: number })[];
  /** In data for validation a tag may stand still; in data for training it may not. */
  purpose?: 'training' | 'validation';
}

function filesToPrepare(
  paths: string[],
  { reader = {}, stretches = [], purpose, ...recipe }: LogSelection,
): TaskInput<'logs.prepareFiles'> {
  const stray = stretches.find(({ log }) => log > paths.length);
  if (stray) {
    throw new InputError(
      `A stretch is marked in log ${stray.log}, but there is no such log. Count the files from 1.`,
    );
  }
  const files = paths.map((path, i) => {
    const preparation = { ...recipe, stretches: stretches.filter(({ log }) => log === i + 1) };
    return { path, preparation: parseFormat(preparationSchema, preparation, 'The choice of data') };
  });
  return { files, reader, purpose };
}

/** Reads and prepares log files. Without test stretches, all the data is in `training`. */
export async function loadPlantData(
  paths: string[],
  selection: LogSelection,
  context: JobContext,
): Promise<{ data: PlantData; warnings: string[] }> {
  return context.pool.run('logs.prepareFiles', filesToPrepare(paths, selection), context);
}

/** Advice on log files, with a description of how each was read. */
export async function reviewFiles(
  paths: string[],
  selection: LogSelection,
  context: JobContext,
): Promise<DataReview & { readings: string[] }> {
  return context.pool.run('logs.reviewFiles', filesToPrepare(paths, selection), context);
}

/** A log as clean CSV. It is read on the caller's thread, which spares a large log two copies. */
export async function convertLog(
  path: string,
  reader: ReaderOptions,
  report?: ReportProgress,
): Promise<{ csv: Iterable<Buffer>; reading: string; warnings: string[] }> {
  const { readLog } = await import('../logs/read-log.ts');
  const imported = await readLog(path, reader, report);
  return {
    csv: cleanCsv(imported.log),
    reading: describeReading(imported),
    warnings: imported.reading.warnings,
  };
}

export { writeParts } from '../files/write-parts.ts';
