import { expect, it } from 'vitest';
import { valveTest } from '../engine/identification/testing/plants.ts';
import { inspectLog, requireLog } from '../logs/read-log.ts';
import { testWorkbench } from '../testing/workbench.ts';
import { saveLog } from './data-sets.ts';

async function addData({ project, api }, seed, recipe = {}) {
  const {
    inputs: [u],
    outputs: [y],
  } = valveTest({ samples: 300, delay: 5, seed });
  const rows = [...u].map((value, k) => `${2 * k},${value},${y[k]}`);
  const csv = Buffer.from(['time,valve,flow', ...rows].join('\n'));
  const log = saveLog(project, requireLog(await inspectLog(csv, 'test.csv'), 'test.csv'));
  const parts = [{ log: log.id, inputs: ['valve'], outputs: ['flow'] }];
  return (await api.call('data.save', { parts, ...recipe })).id;
}

it('takes a data set through the Model wizard', async () => {
  await using bench = testWorkbench();
  const { api } = bench;
  const data = await addData(bench, 1);
  const {
    sampleTime,
    drivers: [valve],
  } = await api.call('models.survey', { data });
  expect([sampleTime, valve.name]).toEqual([2, 'valve']);
  expect(Math.abs(valve.delay - 5)).toBeLessThanOrEqual(1);

  const [live, fractions] = [[], []];
  const settings = { states: 2, neurons: 2, effort: 'quick', seed: 3 };
  const item = await api.call(
    'models.train',
    { data, settings },
    {
      onPartial: (candidate) => live.push(candidate),
      onProgress: ({ fraction }) => fractions.push(fraction),
    },
  );
  expect(item).toMatchObject({ kind: 'model', parents: [data], seed: 3, level: 'pass' });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));

  const { id } = item;
  const view = await api.call('models.view', { id });
  expect(view.settings).toMatchObject(settings);
  expect(live.toSorted((a, b) => a.number - b.number)).toEqual(view.search.candidates);
  const [{ startTime, drivers }] = view.search.heldOut;
  const logged = valveTest({ samples: 300, seed: 1 }).inputs[0].subarray(startTime / 2);
  expect([...drivers[0].subarray(0, 60)]).toEqual(
    [...logged.subarray(0, 60)].map((u) => expect.closeTo(u, 9)),
  );

  expect((await api.call('models.checks', { id })).map(({ level }) => level)).toEqual(
    new Array(6).fill('pass'),
  );
  const { inputs, rest } = (await api.call('models.behaviour', { id })).points[1];
  expect(rest.gain[0][0]).toBeCloseTo(0.4 + 1.2 * inputs[0], 1);
  expect(
    (await api.call('models.score', { id, data: await addData(bench, 2) })).fit[0],
  ).toBeGreaterThan(95);
  const slower = await addData(bench, 2, { sampleTime: 4 });
  await expect(api.call('models.score', { id, data: slower })).rejects.toThrow(/sample time/);
});
