import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixturePath } from '../../testing/paths.ts';
import { testWorkbench } from '../../testing/workbench.ts';
import { withWorkers } from '../context.ts';
import { loadStoredData } from '../data-sets.ts';

test('a log is previewed, imported, prepared, and loaded for training', async () => {
  await using bench = testWorkbench();
  const input = { file: bench.pick(fixturePath('ph-log.csv')), reader: {} };
  const preview = await bench.api.call('data.preview', input);
  expect(preview.summary.description).toBe('3,000 rows, 2 tags, every 15 s for 12.5 h');
  expect(bench.project.items()).toEqual([]);

  const log = await bench.api.call('data.import', input);
  const recipe = await bench.api.call('data.recipe', { id: log.id });
  expect(recipe.parts).toMatchObject([{ inputs: ['q3'], outputs: ['pH'] }]);
  recipe.parts[0].stretches.push({ kind: 'test', from: 30_000, to: 45_000 });
  const saved = await bench.api.call('data.save', recipe);
  expect(saved).toMatchObject({ parents: [log.id], summary: '2,000 training samples, every 15 s' });
  expect(await bench.api.call('data.save', recipe)).toEqual(saved);

  const { data } = await withWorkers({}, (context) =>
    loadStoredData(bench.project, saved.id, context),
  );
  expect(data.test[0].outputs).toEqual([
    bench.project.load(log.id, 'log').log.tags[1].values.slice(2000),
  ]);
});

test('a failed import shows its cause and leaves the project as it was', async () => {
  await using bench = testWorkbench();
  writeFileSync(bench.path('log.csv'), 'date;y\n01/02/2024;1\n02/02/2024;2\n');
  const file = bench.pick(bench.path('log.csv'));
  const preview = await bench.api.call('data.preview', { file, reader: {} });
  expect(preview).toMatchObject({
    problem: expect.stringMatching(/ambiguous/),
    reading: { choices: { separator: 'semicolon' } },
  });
  await expect(bench.api.call('data.import', { file, reader: {} })).rejects.toThrow(/ambiguous/);
  expect(bench.project.items()).toEqual([]);
  await bench.api.call('data.import', { file, reader: { dateOrder: 'dmy' } });
  expect(bench.project.items()).toHaveLength(1);
});
