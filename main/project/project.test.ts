import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeEach, expect, test, vi } from 'vitest';
import { VERSION } from '../../shared/version.ts';
import { scratchFolder } from '../testing/paths.ts';
import { Project } from './project.ts';

let path, project;

beforeEach(() => {
  const folder = scratchFolder();
  path = folder.path('plant.velform');
  project = Project.create(path);
  return () => {
    project.close();
    folder[Symbol.dispose]();
  };
});

function reopen() {
  project.close();
  project = Project.open(path);
}

const save = (kind, parents = [], content = {}) =>
  project.save({ kind, name: kind, parents, content }).id;
const ids = () => project.items().map(({ id }) => id);

test('a result comes back with its content and its origin', () => {
  const parents = [save('log'), save('log')].reverse();
  const content = { values: Float64Array.of(1, NaN, -0), limit: Infinity };
  const name = `a'; -- <b>x</b>`;
  const item = project.save({ kind: 'data', name, content, parents, seed: 7, settings: { n: 3 } });
  reopen();
  expect(project.item(item.id)).toEqual({
    ...item,
    name,
    parents,
    seed: 7,
    programVersion: VERSION,
  });
  expect(project.load(item.id, 'data')).toEqual(content);
  expect(project.settings(item.id)).toEqual({ n: 3 });
  expect(() => project.load(item.id, 'model')).toThrow(/is a data set. Choose a model/);
});

test('content larger than one part comes back whole, in little more than its own size', () => {
  const values = new Float64Array(1_200_000).map((_, i) => i);
  const id = save('log', [], { values });
  reopen();
  expect(
    Buffer.from(project.load(id, 'log').values.buffer).equals(Buffer.from(values.buffer)),
  ).toBe(true);
  expect(statSync(path).size).toBeLessThan(1.02 * values.byteLength);
});

test('only the name and the notes can change', () => {
  const id = save('model');
  project.describe(id, { name: 'Best' });
  project.describe(id, { notes: 'From Tuesday' });
  reopen();
  expect(project.item(id)).toMatchObject({ name: 'Best', notes: 'From Tuesday' });
  project.close();
  const database = new Sqlite(path);
  expect(() => database.exec('UPDATE items SET seed = 1')).toThrow(/cannot be changed/);
  database.close();
});

test('new items get names of their own, and a duplicate outlives its original', () => {
  const original = save('run', [], { value: 1 });
  save('run');
  const copy = project.duplicate(original);
  expect(project.items().map(({ name }) => name)).toEqual(['run', 'run 2', 'run copy']);
  project.delete(original);
  reopen();
  expect(project.load(copy.id, 'run')).toEqual({ value: 1 });
});

test('a delete takes the dependants, and undoing brings back whatever they need', () => {
  const model = save('model');
  const other = save('model');
  const design = save('design', [model]);
  const run = save('run', [design]);
  const first = project.delete(design);
  expect(first).toEqual([design, run]);
  expect(project.delete(model)).toEqual([model]);
  expect(ids()).toEqual([other]);
  expect(() => save('run', [design])).toThrow(/"design" has been deleted/);
  project.restore(first);
  reopen();
  expect(ids()).toEqual([model, other, design, run]);
  expect(project.ancestor(run, 'model').id).toBe(model);
});

test('closing gives back the space of what was deleted, and never reuses an id', () => {
  const log = save('log', [], { values: new Float64Array(100_000) });
  const data = save('data', [log]);
  project.delete(log);
  reopen();
  expect(statSync(path).size).toBeLessThan(100_000);
  expect(save('log')).toBeGreaterThan(data);
});

test('a save that fails part-way leaves nothing behind', () => {
  const settings = { filler: new Float64Array(100_000) };
  expect(() => project.save({ kind: 'run', name: '', settings, content: { bad: 1n } })).toThrow();
  reopen();
  expect(ids()).toEqual([]);
  expect(statSync(path).size).toBeLessThan(100_000);
});

test('saves made together are kept or lost together, and announced once', () => {
  project.onChange = vi.fn();
  const run = project.together(() => save('run', [save('design')]));
  expect(project.onChange).toHaveBeenCalledOnce();
  expect(() => project.together(() => [save('model'), save('design', [99])])).toThrow(/no item 99/);
  expect(ids()).toEqual([run - 1, run]);
  reopen();
  expect(ids()).toEqual([run - 1, run]);
});
