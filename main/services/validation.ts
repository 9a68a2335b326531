import { InputError } from '../../shared/errors.ts';
import type { Accuracy } from '../../shared/formats/identification.ts';
import type { ModelFile } from '../../shared/formats/model.ts';
import { type Role, ROLES } from '../../shared/formats/preparation.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { PlantData, Recording } from '../engine/data/plant-data.ts';
import type { JobContext } from './context.ts';
import { loadPlantData, type LogSelection } from './logs.ts';

/** The data's column for each of a role's signals: by name if all are there, and else in order. */
function columnsFor(model: ModelFile, data: PlantData, role: Role): number[] {
  const signals = model[role] ?? [];
  const named = signals.map(({ name }) => data[role].findIndex((tag) => tag.name === name));
  if (!named.includes(-1)) return named;
  if (data[role].length === signals.length) return signals.map((_, i) => i);
  throw new InputError(
    `The model's ${role} are ${listed(signals.map(({ name }) => quoted(name)))}, but the data has ` +
      `${data[role].length}. Choose one column for each, in the model's order.`,
  );
}

/** The recordings to score, with their columns as the model has them. Test stretches come first. */
export function matchColumns(
  model: ModelFile,
  data: PlantData,
): { recordings: Recording[]; warnings: string[] } {
  const [inputs, outputs, disturbances] = (['inputs', 'outputs', 'disturbances'] as const).map(
    (role) => columnsFor(model, data, role),
  );
  const columns = { inputs, outputs, disturbances };
  const recordings = (data.test.length > 0 ? data.test : data.training).map((recording) => ({
    startTime: recording.startTime,
    inputs: inputs.map((j) => recording.inputs[j]),
    outputs: outputs.map((j) => recording.outputs[j]),
    disturbances: disturbances.map((j) => recording.disturbances[j]),
  }));
  const warnings = ROLES.flatMap((role) =>
    (model[role] ?? []).flatMap(({ name, unit }, i) => {
      const found = data[role][columns[role][i]].unit;
      if (!unit || !found || unit.toLowerCase() === found.toLowerCase()) return [];
      return `The model has ${quoted(name)} in ${unit}, and the log has it in ${found}. Values are not converted.`;
    }),
  );
  return { recordings, warnings };
}

/** Logs at a model's own sample time. Columns that are not chosen go by its names. */
export function loadForModel(
  model: ModelFile,
  paths: string[],
  selection: LogSelection,
  context: JobContext,
): ReturnType<typeof loadPlantData> {
  const columns = Object.fromEntries(
    ROLES.map((role) => [role, selection[role] ?? model[role]?.map(({ name }) => name)]),
  );
  return loadPlantData(paths, { ...selection, ...columns, sampleTime: model.sampleTime }, context);
}

export async function validateOnLogs(
  model: ModelFile,
  paths: string[],
  selection: LogSelection,
  context: JobContext,
): Promise<Accuracy & { warnings: string[] }> {
  if ((selection.sampleTime ?? model.sampleTime) !== model.sampleTime) {
    throw new InputError(
      `The model runs at ${model.sampleTime} s, and the log is brought to that. Leave out --sample-time.`,
    );
  }
  const { data, warnings } = await loadForModel(
    model,
    paths,
    { ...selection, purpose: 'validation' },
    context,
  );
  const { recordings, warnings: ofColumns } = matchColumns(model, data);
  const { rmse, fit } = await context.pool.run(
    'identification.score',
    { model, recordings },
    context,
  );
  return { rmse, fit, warnings: [...warnings, ...ofColumns] };
}
