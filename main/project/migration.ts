import { renameSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { flushToDisk, unusedPath } from '../files/places.ts';
import type { Migration } from './schema.ts';

export function versionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Brings a database to the newest version in one transaction: wholly, or not at all. */
export function migrate(database: Database, migrations: readonly Migration[]): void {
  database.transaction(() => {
    for (const migration of migrations.slice(versionOf(database))) migration(database);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

/** Copies `plant.velform` to `plant.v1-backup.velform`. A copy under that name is always whole. */
export function backUp(database: Database, path: string): void {
  const stem = path.replace(/\.velform$/i, '');
  const unfinished = `${stem}.backup-unfinished`;
  const discard = (): void => {
    for (const file of [unfinished, `${unfinished}-journal`]) rmSync(file, { force: true });
  };
  discard();
  try {
    database.prepare('VACUUM INTO ?').run(unfinished);
    flushToDisk(unfinished);
    renameSync(unfinished, unusedPath(`${stem}.v${versionOf(database)}-backup.velform`));
  } finally {
    discard();
  }
}
