import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

export interface CommandResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

export const LAUNCHER = join(ROOT, 'bin', 'velform.js');

/** Runs a command as a user would, in a process of its own. */
export function velform(args: string[], input = ''): CommandResult {
  return spawnSync(process.execPath, [LAUNCHER, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}
