import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { pack, unpack } from '../../shared/binary.ts';
import { InputError } from '../../shared/errors.ts';

/** Well under SQLite's limit on one value. */
const PART_BYTES = 8 * 2 ** 20;
const CACHE_BYTES = 256 * 2 ** 20;

/** Packed values, each written once and read on demand. The latest few read stay in memory. */
export class Payloads {
  readonly #database: Database;
  /** Least recently used first. */
  readonly #cache = new Map<number, { value: unknown; bytes: number }>();

  constructor(database: Database) {
    this.#database = database;
  }

  write(value: unknown): number {
    const bytes = pack(value);
    const id = this.#database
      .prepare('INSERT INTO payloads (crc32) VALUES (?)')
      .run(crc32(bytes)).lastInsertRowid;
    const insert = this.#database.prepare('INSERT INTO payload_parts VALUES (?, ?, ?)');
    for (let start = 0; start < bytes.length; start += PART_BYTES) {
      insert.run(id, start / PART_BYTES, bytes.subarray(start, start + PART_BYTES));
    }
    return Number(id);
  }

  /** `owner` names the value in an error. Readers share the value, and must not change it. */
  read(id: number, owner: string): unknown {
    const entry = this.#cache.get(id) ?? this.#fetch(id, owner);
    this.#cache.delete(id);
    this.#makeRoom(entry.bytes);
    this.#cache.set(id, entry);
    return entry.value;
  }

  #fetch(id: number, owner: string): { value: unknown; bytes: number } {
    const column = (sql: string): unknown[] => this.#database.prepare(sql).pluck().all(id);
    const parts = column('SELECT bytes FROM payload_parts WHERE payload = ? ORDER BY position');
    const bytes = Buffer.concat(parts as Buffer[]);
    if (crc32(bytes) !== column('SELECT crc32 FROM payloads WHERE id = ?')[0]) {
      throw new InputError(
        `"${owner}" is damaged in the project's file. Make it again, or open a backup.`,
      );
    }
    return { value: unpack(bytes), bytes: bytes.length };
  }

  #makeRoom(needed: number): void {
    let total = this.#cache.values().reduce((sum, { bytes }) => sum + bytes, needed);
    for (const [id, { bytes }] of this.#cache) {
      if (total <= CACHE_BYTES) return;
      this.#cache.delete(id);
      total -= bytes;
    }
  }
}
