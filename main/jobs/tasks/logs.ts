import type { ReaderOptions } from '../../../shared/formats/log.ts';
import type { DataReview, Preparation } from '../../../shared/formats/preparation.ts';
import { progressBetween, type ReportProgress } from '../../../shared/progress.ts';
import { advise } from '../../engine/data/advice.ts';
import { prepare, type Prepared, type Source } from '../../engine/data/prepare.ts';
import { countSamples } from '../../engine/data/sampling.ts';
import { describeReading } from '../../logs/describe.ts';
import { inspectFile, type Inspection, readLog } from '../../logs/read-log.ts';

interface FilesToPrepare {
  files: { path: string; preparation: Preparation }[];
  reader: ReaderOptions;
  purpose?: 'training' | 'validation';
}

function reviewOf({ data, hasTime, warnings, faults }: Prepared): DataReview {
  const [trainingSamples, testSamples] = [data.training, data.test].map(countSamples);
  return {
    sampleTime: data.sampleTime,
    trainingSamples,
    testSamples,
    warnings,
    faults,
    advice: advise(data, hasTime),
  };
}

/** Moves values into shared memory, which reaches the caller's thread without being copied twice. */
function shared(values: Float64Array): Float64Array {
  const moved = new Float64Array(new SharedArrayBuffer(values.byteLength));
  moved.set(values);
  (values.buffer as ArrayBuffer).transfer(0);
  return moved;
}

export async function inspect(
  { path, reader }: { path: string; reader: ReaderOptions },
  report: ReportProgress,
): Promise<Inspection> {
  const inspection = await inspectFile(path, reader, report);
  for (const tag of inspection.log?.tags ?? []) tag.values = shared(tag.values);
  return inspection;
}

export async function prepareFiles(
  { files, reader, purpose }: FilesToPrepare,
  report: ReportProgress,
): Promise<Prepared & { readings: string[] }> {
  const sources: Source[] = [];
  const warnings: string[] = [];
  const readings: string[] = [];
  for (const [i, { path, preparation }] of files.entries()) {
    const imported = await readLog(
      path,
      reader,
      progressBetween(report, i / files.length, (i + 1) / files.length),
    );
    const { log, reading } = imported;
    sources.push({ log, preparation });
    readings.push(describeReading(imported));
    warnings.push(...reading.warnings.map((warning) => `${log.source}: ${warning}`));
  }
  const prepared = prepare(sources, purpose);
  return { ...prepared, readings, warnings: [...warnings, ...prepared.warnings] };
}

export async function reviewFiles(
  input: FilesToPrepare,
  report: ReportProgress,
): Promise<DataReview & { readings: string[] }> {
  const prepared = await prepareFiles(input, report);
  return { ...reviewOf(prepared), readings: prepared.readings };
}

export function prepareLogs(sources: Source[]): Prepared {
  return prepare(sources);
}

export function reviewLogs(sources: Source[]): DataReview {
  return reviewOf(prepare(sources));
}
