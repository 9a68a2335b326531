import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/paths.ts';
import { BUSY_WORKBENCH, checkSurvival, crashAndCheck } from './testing/crash.ts';

test.each([1, 2, 3])('a kill at a random moment (seed %i) loses nothing', async (seed) => {
  expect((await crashAndCheck(seed)).acknowledged).toBeGreaterThanOrEqual(10);
});

// The system refuses to let any file grow past the limit, as a full disk does.
test.skipIf(process.platform === 'win32').each([150, 400])(
  'running out of room at %i kB is explained, and loses nothing',
  (kilobytes) => {
    using folder = scratchFolder();
    const path = folder.path('plant.velform');
    const { stdout } = spawnSync(
      'bash',
      ['-c', `ulimit -f ${kilobytes} && exec "$@"`, 'bash', process.execPath, BUSY_WORKBENCH, path],
      { encoding: 'utf8', env: { ...process.env, VELFORM_HOME: folder.path() } },
    );
    const reports = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(reports.at(-1).failed).toMatch(
      /the disk is full.*saved before is safe.*Free some space/,
    );
    expect(checkSurvival(path, reports)).toBeGreaterThan(0);
  },
);
