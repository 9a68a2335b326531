import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { LAUNCHER, velform } from '../../../testing/cli.ts';
import { fixturePath, scratchFolder } from '../../../testing/paths.ts';

let folder;

beforeEach(() => {
  folder = scratchFolder();
  mkdirSync(folder.path('renderer'));
  writeFileSync(folder.path('renderer', 'index.html'), 'page');
  vi.stubEnv('VELFORM_HOME', folder.path('home'));
  vi.stubEnv('VELFORM_RENDERER', folder.path('renderer'));
  return () => folder[Symbol.dispose]();
});

test('it prints its address, holds the project, and leaves one file when it is stopped', async () => {
  const args = [folder.path('plant.velform'), '--browser', '--no-open'];
  const host = spawn(process.execPath, [LAUNCHER, ...args]);
  try {
    const [line] = await once(host.stdout, 'data');
    expect(await (await fetch(String(line))).text()).toBe('page');
    expect(velform(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/already open elsewhere/),
    });
  } finally {
    host.kill('SIGINT');
  }
  expect(await once(host, 'exit')).toEqual([0, null]);
  expect(readdirSync(folder.path()).sort()).toEqual(['home', 'plant.velform', 'renderer']);
});

test('a mistyped command does not become a project', () => {
  const { status, stderr } = velform(['desing', 'model.json', '--out', 'design.json']);
  expect(stderr).toMatch(/"desing" is neither a command nor a project.*--help/);
  expect(status).toBe(2);
  expect(existsSync('desing')).toBe(false);
});

test('a file that is no project is refused', () => {
  const { status, stderr } = velform(['open', fixturePath('ph-log.csv'), '--browser', '--no-open']);
  expect(stderr).toMatch(/is not a Velform project/);
  expect(status).toBe(2);
});
