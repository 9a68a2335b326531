import { InputError } from '../../shared/errors.ts';
import type { ModelFile } from '../../shared/formats/model.ts';
import { ROLES } from '../../shared/formats/preparation.ts';
import { LIMITS } from '../../shared/limits.ts';
import { withCoverage } from '../engine/data/coverage.ts';
import { readBytes } from '../files/files.ts';
import { type ImportedModel, parseModel } from '../logs/models/read-model.ts';
import type { JobContext } from './context.ts';
import type { LogSelection } from './logs.ts';
import { loadForModel } from './validation.ts';

/** Reads a model from JSON or a MAT file. `sampleTime` overrides the file's. */
export async function readModelFile(path: string, sampleTime?: number): Promise<ImportedModel> {
  return parseModel(await readBytes(path, LIMITS.jsonBytes), path, sampleTime);
}

/** Gives a model the ranges that some logs cover. Their columns default to the model's names. */
export async function addCoverage(
  model: ModelFile,
  paths: string[],
  selection: LogSelection,
  context: JobContext,
): Promise<ImportedModel> {
  const { data, warnings } = await loadForModel(model, paths, selection, context);
  for (const role of ROLES) {
    const count = model[role]?.length ?? 0;
    if (data[role].length === count) continue;
    throw new InputError(
      `The model has ${count} ${role}, but ${data[role].length} are chosen. Give --${role} one column for each.`,
    );
  }
  return { model: withCoverage(model, data.training), warnings };
}
