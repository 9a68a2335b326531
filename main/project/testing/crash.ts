import { equal } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import Sqlite from 'better-sqlite3';
import { Random } from '../../engine/random.ts';
import { scratchFolder } from '../../testing/paths.ts';
import { Project } from '../project.ts';
import { ACTIVITIES, type Activity, digestOf, futureMigrations, type Report } from './workload.ts';

export const BUSY_WORKBENCH = join(import.meta.dirname, 'busy-workbench.ts');

export interface Crash {
  during: Activity;
  /** Whether it left a transaction to roll back. */
  midWrite: boolean;
  acknowledged: number;
}

function checkIntegrity(path: string): void {
  const database = new Sqlite(path, { readonly: true });
  try {
    equal(database.pragma('integrity_check', { simple: true }), 'ok');
    equal(database.prepare('PRAGMA foreign_key_check').get(), undefined);
  } finally {
    database.close();
  }
}

/** Throws unless the project opens, holds all that was acknowledged, and is sound, backups too. */
export function checkSurvival(path: string, reports: Report[]): number {
  const saves = reports.filter((report) => 'saved' in report);
  // One more than was acknowledged, since a migration may have ended unheard.
  const ahead = reports.filter((report) => 'migrated' in report).length + 1;
  {
    using project = Project.open(path, { migrations: futureMigrations(ahead) });
    const digests = new Map(project.items().map((item) => [item.id, digestOf(project, item)]));
    for (const { saved, digest } of saves) equal(digests.get(saved), digest);
  }
  for (const file of globSync(join(dirname(path), '*.velform'))) checkIntegrity(file);
  return saves.length;
}

/** Kills the process a random share of the way through one of its activities. */
async function runUntilKilled(path: string, random: Random): Promise<Report[]> {
  const env = { ...process.env, VELFORM_HOME: dirname(path) };
  const child = spawn(process.execPath, [BUSY_WORKBENCH, path], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  const cycle = ACTIVITIES.length;
  // From the third cycle on, so that the same activity of a warm cycle tells how long it takes.
  const target = random.integer(2 * cycle, 4 * cycle - 1);
  const starts: number[] = [];
  const reports: Report[] = [];
  for await (const line of createInterface(child.stdout)) {
    const report = JSON.parse(line) as Report;
    reports.push(report);
    if ('begun' in report && starts.push(performance.now()) === target + 1) {
      const duration = starts[target - cycle + 1] - starts[target - cycle];
      setTimeout(() => child.kill('SIGKILL'), random.uniform(0, duration));
    }
  }
  equal((await ended)[1], 'SIGKILL', JSON.stringify(reports.at(-1)));
  return reports;
}

export async function crashAndCheck(seed: number): Promise<Crash> {
  using folder = scratchFolder();
  const path = folder.path('plant.velform');
  const reports = await runUntilKilled(path, new Random(seed));
  const journal = `${path}-journal`;
  // SQLite blanks the journal's header when a transaction is done.
  const midWrite = existsSync(journal) && readFileSync(journal).subarray(0, 28).some(Boolean);
  const begun = reports.filter((report) => 'begun' in report);
  const during = begun[begun.length - 1].begun;
  return { during, midWrite, acknowledged: checkSurvival(path, reports) };
}
