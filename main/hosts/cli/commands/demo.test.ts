import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { velform } from '../../../testing/cli.ts';
import { scratchFolder } from '../../../testing/paths.ts';

it('demo leaves a checked design with its runs and their plot, and prints three scores', () => {
  using folder = scratchFolder();
  const { status, stdout } = velform(['demo', '--out', folder.path('new')]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/NMPC +Static law +PI\nIAE of pH/);
  const offsets = /Offset of pH(.*)/.exec(stdout)[1].trim().split(/ +/).map(Number);
  expect(Math.max(...offsets)).toBeLessThan(0.001);
  expect(readdirSync(folder.path('new')).join(' ')).toBe(
    'design.json log.csv model.json run-mpc.csv run-pi.csv run-static.csv runs.svg scenario.json spec.json',
  );
  expect(readFileSync(folder.path('new', 'runs.svg'), 'utf8')).toContain('q3 [mL/s]');
  expect(velform(['verify', folder.path('new', 'design.json')]).status).toBe(0);
});
