import type { Database } from 'better-sqlite3';

/** "VLFM", in the header of every project. */
export const APPLICATION_ID = 0x564c464d;

export type Migration = (database: Database) => void;

/** Entry `n` takes a project from version `n` to `n + 1`. A released entry never changes. */
export const MIGRATIONS: readonly Migration[] = [
  (database) =>
    database.exec(`
      CREATE TABLE items (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        kind TEXT NOT NULL,
        name TEXT NOT NULL,
        notes TEXT NOT NULL,
        summary TEXT NOT NULL,
        level TEXT,
        seed INTEGER,
        program_version TEXT NOT NULL,
        created TEXT NOT NULL,
        deleted INTEGER NOT NULL DEFAULT 0,
        settings INTEGER NOT NULL REFERENCES payloads,
        content INTEGER NOT NULL REFERENCES payloads
      ) STRICT;

      CREATE TABLE parents (
        item INTEGER NOT NULL REFERENCES items ON DELETE CASCADE,
        position INTEGER NOT NULL,
        parent INTEGER NOT NULL REFERENCES items,
        PRIMARY KEY (item, position)
      ) STRICT, WITHOUT ROWID;

      CREATE TABLE payloads (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        crc32 INTEGER NOT NULL
      ) STRICT;

      CREATE TABLE payload_parts (
        payload INTEGER NOT NULL REFERENCES payloads ON DELETE CASCADE,
        position INTEGER NOT NULL,
        bytes BLOB NOT NULL,
        PRIMARY KEY (payload, position)
      ) STRICT;

      CREATE INDEX parents_by_parent ON parents (parent);
      CREATE INDEX items_by_settings ON items (settings);
      CREATE INDEX items_by_content ON items (content);

      CREATE TRIGGER results_are_immutable
      BEFORE UPDATE OF kind, summary, level, seed, program_version, created, settings, content
      ON items BEGIN SELECT RAISE(ABORT, 'A result cannot be changed.'); END;
    `),
];
