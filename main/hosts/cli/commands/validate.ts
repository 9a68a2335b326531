import type { Command } from 'commander';
import { modelSchema } from '../../../../shared/formats/model.ts';
import { formatQuantity } from '../../../../shared/units.ts';
import { readDocument } from '../../../services/documents.ts';
import { validateOnLogs } from '../../../services/validation.ts';
import { addLogOptions, type LogFlags, logSelectionOf } from '../log-options.ts';
import { formatTable, runJob, warn } from '../terminal.ts';

async function validate(
  modelPath: string,
  logs: string[],
  flags: LogFlags & { json?: boolean },
): Promise<void> {
  const model = await readDocument(modelSchema, modelPath);
  const { rmse, fit, warnings } = await runJob((context) =>
    validateOnLogs(model, logs, logSelectionOf(flags), context),
  );
  warnings.forEach(warn);
  for (const [i, { name }] of model.outputs.entries()) {
    if (Number.isFinite(fit[i])) continue;
    const cause = Number.isFinite(rmse[i])
      ? 'it never moves'
      : 'it has no values, or the model diverges';
    warn(`"${name}" has no fit on this log: ${cause}.`);
  }
  const rows = model.outputs.map(({ name, unit }, i) => [
    name,
    formatQuantity(rmse[i], unit),
    formatQuantity(fit[i], '%'),
  ]);
  console.log(
    flags.json ? JSON.stringify({ rmse, fit }) : formatTable([['Output', 'RMSE', 'Fit'], ...rows]),
  );
}

export function register(program: Command): void {
  const command = program
    .command('validate')
    .summary("Score a model's free run on a log.")
    .description(
      "Score a model's free run on a log. The first 50 samples set the initial state, and the " +
        "rest are scored. Columns go by the model's names unless they are given.",
    )
    .argument('<model>', 'a model.json')
    .argument('<log...>', 'one or more plant logs')
    .option('--json', 'print {"rmse": […], "fit": […]}');
  addLogOptions(command).action(validate);
}
