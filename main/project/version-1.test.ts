// fixtures/version-1.velform was written by the first release, and is never made again.
import { copyFileSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixturePath } from '../testing/paths.ts';
import { testWorkbench } from '../testing/workbench.ts';

const [LOG, DATA, MODEL, DESIGN, SCENARIO, RUN, PI_RUN, STUDY] = [1, 2, 3, 4, 5, 6, 7, 8];
let bench;
const call = (name, input) => bench.api.call(name, input);

beforeAll(async () => {
  bench = testWorkbench();
  copyFileSync(fixturePath('version-1.velform'), bench.path('old.velform'));
  await call('project.open', { path: bench.path('old.velform') });
});

afterAll(() => bench[Symbol.asyncDispose]());

test('every item is there, with its origin and its notes', async () => {
  const { items } = (await call('app.state', {})).state.project;
  expect(items).toMatchObject([
    { kind: 'log', name: 'pH test', parents: [], programVersion: '0.1.0' },
    { kind: 'data', parents: [LOG] },
    { kind: 'model', parents: [DATA], seed: 7 },
    { kind: 'design', parents: [MODEL], notes: 'Kept from version 1: 25 °C, <b>as text</b>' },
    { kind: 'scenario', name: 'One step' },
    { kind: 'run', parents: [DESIGN, SCENARIO], seed: 3 },
    { kind: 'run', parents: [DESIGN, SCENARIO] },
    { kind: 'study', parents: [DESIGN] },
  ]);
  expect(await call('items.settings', { id: DESIGN })).toEqual({ horizon: 10 });
});

test('the log holds the values of its file, and its recipe still prepares it', async () => {
  const rows = readFileSync(fixturePath('ph-log.csv'), 'utf8').split('\n').slice(1, 801);
  const [pH] = await call('data.trends', { log: LOG, tags: ['pH'] });
  expect([...pH.y]).toEqual(rows.map((row) => Number(row.split(',')[2])));
  const review = await call('data.review', await call('data.recipe', { id: DATA }));
  expect(review).toMatchObject({ sampleTime: 15, trainingSamples: 700, testSamples: 100 });
});

test('the model keeps its search, and the design still passes the check', async () => {
  const { search, settings } = await call('models.view', { id: MODEL });
  expect(search.candidates.length).toBeGreaterThan(0);
  expect(settings).toMatchObject({ states: 2, neurons: 2, effort: 'quick' });
  const { review } = await call('designs.view', { id: DESIGN });
  expect(review.verification.ok).toBe(true);
});

test('the runs keep their gaps and plans, and the scenario runs again to the same score', async () => {
  const [{ run }, pi] = await call('replay.load', { ids: [RUN, PI_RUN] });
  expect(run.measured[0].filter(Number.isNaN)).toHaveLength(2);
  expect(run.details.plannedU[0]).toHaveLength(run.time.length * 10);
  expect(pi.run.controller).toBe('pi');
  const scenario = await call('replay.scenario', { id: SCENARIO });
  const order = { designs: [DESIGN], controllers: ['mpc'], scenario, name: 'Again' };
  const [again] = await call('replay.load', { ids: [(await call('replay.run', order))[0].id] });
  expect(again.run.scores.outputs[0].iae).toBeCloseTo(run.scores.outputs[0].iae, 2);
});

test('the study is whole, and all of it together makes a report', async () => {
  expect((await call('studies.view', { id: STUDY })).trials).toHaveLength(4);
  const items = { design: DESIGN, scenario: SCENARIO, study: STUDY };
  const { html, empty } = await call('reports.preview', { items, options: {} });
  expect(empty).toEqual([]);
  expect(html).not.toMatch(/undefined|>NaN/);
});
