import { statSync } from 'node:fs';
import { formatTable } from '../main/hosts/cli/terminal.ts';
import { velform } from '../main/testing/cli.ts';
import { fixturePath, scratchFolder } from '../main/testing/paths.ts';
import { repeated } from './timing.ts';

const PH = [fixturePath('ph-design.json'), '--scenario', fixturePath('ph-scenario.json')];

/** From the start of the process to its end, as a user waits: the median of three. */
function timeCommand(title: string, args: string[], out: string, target: number): string[] {
  const { result, seconds } = repeated(() => velform([...args, '--out', out]));
  if (result.status !== 0) throw new Error(result.stderr);
  return [title, seconds.toFixed(1), String(target), (statSync(out).size / 1000).toFixed(0)];
}

/** A 200-run study of the pH design on the pH plant, and then its full report. */
export function run(): void {
  using folder = scratchFolder();
  const study = folder.path('study.json');
  const models = ['--models', fixturePath('ph-model-no-bias.json')];
  const report = ['report', ...PH, '--study', study, '--log', fixturePath('ph-log.csv')];
  console.log(
    formatTable([
      ['pH design', 'Time [s]', 'Target [s]', 'File [kB]'],
      timeCommand(
        'Study: 200 runs each of NMPC and PI, and margins',
        ['robustness', ...PH, ...models],
        study,
        60,
      ),
      timeCommand('Report as PDF', report, folder.path('report.pdf'), 5),
      timeCommand('Report as HTML', report, folder.path('report.html'), 5),
    ]),
  );
}
