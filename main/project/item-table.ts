import type { Database } from 'better-sqlite3';
import type { Item } from '../../shared/project/item.ts';

/** An item with the ids of its payloads, which duplicates share. */
export interface ItemRow extends Item {
  deleted: number;
  settings: number;
  content: number;
}

/** The SQL of items. It starts no transaction; the project does. */
export class ItemTable {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Oldest first, the deleted included. */
  all(): ItemRow[] {
    const rows = this.#database
      .prepare<[], Omit<ItemRow, 'parents'> & { parents: string }>(
        `SELECT id, kind, name, notes, summary, level, seed, program_version AS programVersion,
           created, deleted, settings, content,
           (SELECT json_group_array(parent ORDER BY position) FROM parents WHERE item = id) AS parents
         FROM items ORDER BY id`,
      )
      .all();
    return rows.map((row) => ({ ...row, parents: JSON.parse(row.parents) as number[] }));
  }

  insert(row: Omit<ItemRow, 'id' | 'deleted'>): ItemRow {
    const { lastInsertRowid } = this.#database
      .prepare(
        `INSERT INTO items
           (kind, name, notes, summary, level, seed, program_version, created, settings, content)
         VALUES (@kind, @name, @notes, @summary, @level, @seed, @programVersion, @created,
           @settings, @content)`,
      )
      .run(row);
    const link = this.#database.prepare('INSERT INTO parents VALUES (?, ?, ?)');
    row.parents.forEach((parent, position) => link.run(lastInsertRowid, position, parent));
    return { ...row, id: Number(lastInsertRowid), deleted: 0 };
  }

  update(row: ItemRow): ItemRow {
    this.#database
      .prepare('UPDATE items SET name = @name, notes = @notes, deleted = @deleted WHERE id = @id')
      .run(row);
    return row;
  }

  /** Removes the deleted items for good, and the payloads that only they used. */
  purge(): void {
    this.#database.exec(`
      DELETE FROM items WHERE deleted;
      DELETE FROM payloads WHERE id NOT IN (SELECT settings FROM items UNION SELECT content FROM items);
    `);
  }
}
