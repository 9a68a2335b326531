import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/errors.ts';
import { isProjectPath, PROJECT_EXTENSION } from '../../../../shared/project/item.ts';
import { integerBetween } from '../arguments.ts';
import type { OpenOptions } from '../launch.ts';

function checkIsProject(argument: string): void {
  if (isProjectPath(argument) || statSync(argument, { throwIfNoEntry: false })?.isFile()) return;
  throw new InputError(
    `"${argument}" is neither a command nor a project. ` +
      `Name a .${PROJECT_EXTENSION} file, or see velform --help for the commands.`,
  );
}

export function register(program: Command): void {
  const command = program
    .command('open', { isDefault: true })
    .description('Open the workbench (the default command)')
    .argument('[project]', `a .${PROJECT_EXTENSION} file, which is created if it is not there`)
    .option('--browser', 'serve it to a browser on this machine, and print its address')
    .option(
      '--port <n>',
      'with --browser: the port (default: a free one)',
      integerBetween(0, 65535),
    )
    .option('--no-open', 'with --browser: do not start the browser')
    .action(async (project: string | undefined, options: OpenOptions) => {
      const { openWorkbench } = await import('../launch.ts');
      await openWorkbench(project === undefined ? undefined : resolve(project), options);
    });

  // Before the flags are read, so that a mistyped command is not blamed on its flags.
  program.hook('preSubcommand', (_, chosen) => {
    const first = program.args.at(0);
    if (chosen === command && first && first !== 'open' && !first.startsWith('-')) {
      checkIsProject(first);
    }
  });
  command.hook('preAction', () => command.args.forEach(checkIsProject));
}
