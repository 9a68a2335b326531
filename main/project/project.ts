import { basename, extname, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/errors.ts';
import type { ItemContents } from '../../shared/project/contents.ts';
import { type Item, type ItemKind, KIND_NOUNS, type Level } from '../../shared/project/item.ts';
import { ancestorsOf, dependantsOf } from '../../shared/project/lineage.ts';
import { VERSION } from '../../shared/version.ts';
import { createDatabase, openDatabase, type OpenOptions } from './database.ts';
import { projectError } from './errors.ts';
import { type ItemRow, ItemTable } from './item-table.ts';
import { unusedName } from './names.ts';
import { Payloads } from './payloads.ts';

export interface NewItem<K extends ItemKind> {
  kind: K;
  /** A number is added if another item of the kind has this name. */
  name: string;
  content: ItemContents[K];
  parents?: number[];
  /** All that is needed, with the parents and the seed, to make it again. */
  settings?: object;
  seed?: number;
  summary?: string;
  level?: Level;
  notes?: string;
}

export function projectName(path: string): string {
  return basename(path, extname(path));
}

/** One SQLite file of immutable results, locked while it is open. A change is one transaction. */
export class Project implements Disposable {
  readonly path: string;
  /** Called after each change has reached the disk. */
  onChange?: () => void;
  readonly #database: Database;
  readonly #table: ItemTable;
  readonly #payloads: Payloads;
  #rows: Map<number, ItemRow>;

  static create(path: string): Project {
    try {
      createDatabase(path);
    } catch (error) {
      throw projectError('create', path, error);
    }
    return Project.open(path);
  }

  static open(path: string, options: OpenOptions = {}): Project {
    let database: Database | undefined;
    try {
      database = openDatabase(path, options);
      return new Project(resolve(path), database);
    } catch (error) {
      database?.close();
      throw projectError('open', path, error);
    }
  }

  private constructor(path: string, database: Database) {
    this.path = path;
    this.#database = database;
    this.#table = new ItemTable(database);
    this.#payloads = new Payloads(database);
    this.#rows = new Map(this.#table.all().map((row) => [row.id, row]));
  }

  /** Oldest first. */
  items(): Item[] {
    return [...this.#rows.values()].filter(({ deleted }) => !deleted).map(toItem);
  }

  item(id: number): Item {
    return toItem(this.#row(id));
  }

  /** The newest item of a kind among those that this one was made from. */
  ancestor(id: number, kind: ItemKind): Item | undefined {
    return ancestorsOf(this.items(), id).find((item) => item.kind === kind);
  }

  /** The content is shared with other readers: do not change it. */
  load<K extends ItemKind>(id: number, kind: K): ItemContents[K] {
    const row = this.#row(id);
    if (row.kind !== kind) {
      const [found, wanted] = [KIND_NOUNS[row.kind], KIND_NOUNS[kind]];
      throw new InputError(`"${row.name}" is a ${found}. Choose a ${wanted}.`);
    }
    return this.#guard('read', () => this.#payloads.read(row.content, row.name)) as ItemContents[K];
  }

  settings(id: number): unknown {
    const row = this.#row(id);
    return this.#guard('read', () => this.#payloads.read(row.settings, row.name));
  }

  save<K extends ItemKind>(item: NewItem<K>): Item {
    const { kind, parents = [], notes = '', summary = '', level = null, seed = null } = item;
    for (const parent of parents) this.#row(parent);
    const [row] = this.#change(() => [
      this.#table.insert({
        ...{ kind, parents, notes, summary, level, seed },
        name: unusedName(item.name, kind, this.#rows.values()),
        programVersion: VERSION,
        created: new Date().toISOString(),
        settings: this.#payloads.write(item.settings ?? {}),
        content: this.#payloads.write(item.content),
      }),
    ]);
    return toItem(row);
  }

  /** Makes several saves one transaction. */
  together<T>(saves: () => T): T {
    const before = new Map(this.#rows);
    try {
      return this.#guard('save to', () => this.#database.transaction(saves)());
    } catch (error) {
      this.#rows = before;
      throw error;
    } finally {
      this.onChange?.();
    }
  }

  describe(id: number, text: { name: string } | { notes: string }): void {
    this.#change(() => [this.#table.update({ ...this.#row(id), ...text })]);
  }

  duplicate(id: number): Item {
    const original = this.#row(id);
    const name = unusedName(`${original.name} copy`, original.kind, this.#rows.values());
    return toItem(this.#change(() => [this.#table.insert({ ...original, name })])[0]);
  }

  /** Deletes an item and its dependants, whose ids `restore` takes until the project is closed. */
  delete(id: number): number[] {
    const rows = [this.item(id), ...dependantsOf(this.items(), id)].map((i) => this.#row(i.id));
    this.#change(() => rows.map((row) => this.#table.update({ ...row, deleted: 1 })));
    return rows.map((row) => row.id);
  }

  /** Brings items back, with any deleted item that they were made from. */
  restore(ids: readonly number[]): void {
    const rows = [...this.#rows.values()];
    const wanted = new Set([...ids, ...ancestorsOf(rows, ...ids).map(({ id }) => id)]);
    const lost = rows.filter(({ id, deleted }) => deleted && wanted.has(id));
    this.#change(() => lost.map((row) => this.#table.update({ ...row, deleted: 0 })));
  }

  close(): void {
    if (!this.#database.open) return;
    try {
      if (!this.#database.readonly && this.#rows.values().some(({ deleted }) => deleted)) {
        this.#database.transaction(() => this.#table.purge())();
      }
    } catch {
      // On a full disk, say. The deleted items stay hidden, and go at a later close.
    }
    this.#database.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #row(id: number): ItemRow {
    const row = this.#rows.get(id);
    if (row && !row.deleted) return row;
    const subject = row ? `"${row.name}" has been deleted` : `The project has no item ${id}`;
    throw new InputError(`${subject}. Choose another item, or undo the delete.`);
  }

  /** Runs `write` as one transaction, and only then lets the rows that it gives be seen. */
  #change(write: () => ItemRow[]): ItemRow[] {
    const rows = this.#guard('save to', () => this.#database.transaction(write)());
    for (const row of rows) this.#rows.set(row.id, row);
    if (!this.#database.inTransaction) this.onChange?.();
    return rows;
  }

  #guard<T>(verb: string, action: () => T): T {
    if (!this.#database.open) throw new InputError(`${this.path} was closed. Open it again.`);
    try {
      return action();
    } catch (error) {
      throw projectError(verb, this.path, error);
    }
  }
}

function toItem(row: ItemRow): Item {
  const { id, kind, name, notes, summary, level, parents, seed, programVersion, created } = row;
  return { id, kind, name, notes, summary, level, parents, seed, programVersion, created };
}
