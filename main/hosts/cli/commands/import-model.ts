import type { Command } from 'commander';
import { sizesOf } from '../../../../shared/formats/model.ts';
import { toJsonText } from '../../../../shared/formats/parse.ts';
import { counted } from '../../../../shared/wording.ts';
import { addCoverage, readModelFile } from '../../../services/model-import.ts';
import { addLogOptions, type LogFlags, logSelectionOf } from '../log-options.ts';
import { emit, runJob, warn } from '../terminal.ts';

async function importModel(
  path: string,
  logs: string[],
  flags: LogFlags & { out?: string },
): Promise<void> {
  const bare = await readModelFile(path, flags.sampleTime);
  const covered =
    logs.length > 0
      ? await runJob((context) => addCoverage(bare.model, logs, logSelectionOf(flags), context))
      : undefined;
  const { model } = covered ?? bare;
  [...bare.warnings, ...(covered?.warnings ?? [])].forEach(warn);
  await emit(toJsonText(model), flags.out);
  const { n, nu, m, p } = sizesOf(model);
  const sizes = [
    counted(m, 'input'),
    counted(p, 'output'),
    counted(n, 'state'),
    counted(nu, 'neuron'),
  ];
  console.error(`The model has ${sizes.join(', ')}, and is well posed.`);
}

export function register(program: Command): void {
  const command = program
    .command('import-model')
    .description('Turn a model made elsewhere into a model.json.')
    .argument('<model>', 'its arrays, in a MAT file (v5 to v7) or in JSON')
    .argument('[logs...]', 'its data, which gives the range that the model is good for')
    .option('--out <file>', 'where to write it (default: stdout)');
  addLogOptions(command).action(importModel);
}
