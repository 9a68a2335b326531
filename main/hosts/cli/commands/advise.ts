import type { Command } from 'commander';
import type { Advice } from '../../../../shared/formats/preparation.ts';
import { formatNumber } from '../../../../shared/units.ts';
import { counted } from '../../../../shared/wording.ts';
import { reviewFiles } from '../../../services/logs.ts';
import { addLogOptions, type LogFlags, logSelectionOf } from '../log-options.ts';
import { runJob, warn } from '../terminal.ts';

const MARKS: Record<Advice['level'], string> = { pass: 'ok  ', info: 'note', warn: 'WARN' };

async function advise(paths: string[], flags: LogFlags & { json?: boolean }): Promise<void> {
  const { readings, ...review } = await runJob((context) =>
    reviewFiles(paths, logSelectionOf(flags), context),
  );
  for (const reading of readings) console.error(reading);
  review.warnings.forEach(warn);
  if (flags.json) {
    console.log(JSON.stringify(review));
    return;
  }
  const { trainingSamples, testSamples, sampleTime, advice } = review;
  const aside = testSamples > 0 ? ` and ${counted(testSamples, 'test sample')}` : '';
  console.log(
    `${counted(trainingSamples, 'training sample')}${aside}, every ${formatNumber(sampleTime)} s.\n`,
  );
  for (const { level, title, text } of advice)
    console.log(`${MARKS[level]}  ${title}\n      ${text}`);
}

export function register(program: Command): void {
  const command = program
    .command('advise')
    .description('Say whether logs are fit to train a model on, and what would make them better.')
    .argument('<logs...>', 'one or more logs of the same plant')
    .option('--json', 'print the advice as JSON');
  addLogOptions(command).action(advise);
}
