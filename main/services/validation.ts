import { InputError } from '../../shared/errors.ts';
import type { Accuracy } from '../../shared/formats/identification.ts';
import type { ModelFile } from '../../shared/formats/model.ts';
import { ROLES } from '../../shared/formats/preparation.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { PlantData } from '../engine/data/plant-data.ts';
import type { JobContext } from './context.ts';
import { loadPlantData, type LogSelection } from './logs.ts';

/** Stops a log whose columns cannot be the model's, and warns of those that may not be. */
export function checkColumns(model: ModelFile, data: PlantData): string[] {
  return ROLES.flatMap((role) => {
    const signals = model[role] ?? [];
    if (data[role].length !== signals.length) {
      const names = listed(signals.map(({ name }) => quoted(name))) || 'none';
      throw new InputError(
        `The model's ${role} are ${names}, but ${data[role].length} were chosen from the log. ` +
          "Choose one column for each, in the model's order.",
      );
    }
    return signals.flatMap(({ name, unit }, i) => {
      const found = data[role][i].unit;
      if (!unit || !found || unit.toLowerCase() === found.toLowerCase()) return [];
      return `The model has ${quoted(name)} in ${unit}, and the log has it in ${found}. Values are not converted.`;
    });
  });
}

/** Scores a model on logs, at its own sample time. Columns that are not chosen go by its names. */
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
  const columns = Object.fromEntries(
    ROLES.map((role) => [role, selection[role] ?? model[role]?.map(({ name }) => name)]),
  );
  const { data, warnings } = await loadPlantData(
    paths,
    { ...selection, ...columns, sampleTime: model.sampleTime, purpose: 'validation' },
    context,
  );
  warnings.push(...checkColumns(model, data));
  const recordings = data.test.length > 0 ? data.test : data.training;
  const accuracy = await context.pool.run('identification.score', { model, recordings }, context);
  return { ...accuracy, warnings };
}
