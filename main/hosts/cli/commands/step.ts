import { once } from 'node:events';
import type { Command } from 'commander';
import { designSchema } from '../../../../shared/formats/design.ts';
import type { ControllerKind } from '../../../../shared/formats/run.ts';
import { readDocument } from '../../../services/documents.ts';
import { ControllerPipe, linesOf } from '../../../services/pipe.ts';
import { controllerOption } from '../controller-option.ts';

const EXAMPLE = `
Each line in is one sample, in engineering units, and gets one line out:
  {"y": [7.02], "setpoint": [7.5], "u": [15.6]}
  {"u": [16.71], "status": "optimal", "certified": true, "micros": 412}`;

async function step(path: string, { controller }: { controller: ControllerKind }): Promise<void> {
  const pipe = new ControllerPipe(await readDocument(designSchema, path), controller);
  for await (const line of linesOf(process.stdin.setEncoding('utf8'))) {
    if (!process.stdout.write(`${pipe.answer(line)}\n`)) await once(process.stdout, 'drain');
  }
}

export function register(program: Command): void {
  program
    .command('step')
    .description('Run the controller as a pipe of JSON lines, for your own simulator.')
    .argument('<design>', 'a design.json')
    .addOption(controllerOption())
    .addHelpText('after', EXAMPLE)
    .action(step);
}
