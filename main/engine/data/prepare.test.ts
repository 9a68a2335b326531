import { describe, expect, test } from 'vitest';
import { Random } from '../random.ts';
import { prepare } from './prepare.ts';
import { lagOf, sourceOf, steps } from './testing/plants.ts';

const u = steps(600);
const y = lagOf(u, 6, 0.02);
const prepared = (...source) => prepare([sourceOf(...source)]);
const spans = (recordings) =>
  recordings.map(({ startTime, outputs }) => [startTime, outputs[0].length]);
const withHole = (values, from, to) => values.slice().fill(NaN, from, to);

test.each([1, 0.1, 15])('leaves a clean log at %d s exactly as it is', (step) => {
  const { data, warnings } = prepared(
    { u, y },
    {},
    { time: u.map((_, k) => Number((k * step).toFixed(1))) },
  );
  expect(data).toMatchObject({
    sampleTime: step,
    training: [{ inputs: [u], outputs: [y] }],
    test: [],
  });
  expect(warnings).toEqual([]);
});

describe('resampling', () => {
  test('keeps every step in its own sample despite jitter', () => {
    const random = new Random(3);
    const time = u.map((_, k) => (k === 0 ? 0 : 5 * k + 1.5 + random.uniform(-1.8, 1.8)));
    const { data } = prepared({ u, y }, {}, { time });
    expect(data.sampleTime).toBe(5);
    expect(data.training[0].inputs[0]).toEqual(u);
  });

  test('averages inputs over the sample, and filters outputs without lag', () => {
    const ramp = u.map((_, k) => k + (k % 2 === 0 ? 0.5 : -0.5));
    const [{ inputs, outputs }] = prepared({ u, y: ramp }, { sampleTime: 5 }).data.training;
    for (let k = 1; k < 119; k++) {
      expect(inputs[0][k]).toBeCloseTo(u.slice(5 * k, 5 * k + 5).reduce((a, b) => a + b) / 5, 10);
      expect(outputs[0][k]).toBeCloseTo(5 * k, 10);
    }
  });

  test('holds inputs and interpolates outputs on a finer grid', () => {
    const [{ inputs, outputs }] = prepared({ u, y }, { sampleTime: 0.5 }).data.training;
    expect(inputs[0].filter((_, k) => k % 2 === 1)).toEqual(u.slice(0, -1));
    expect(outputs[0][41]).toBeCloseTo((y[20] + y[21]) / 2, 12);
  });

  test('is chosen for a plant far slower than its log, unless a sample time is given', () => {
    const slow = steps(6000, 300);
    const tags = { u: slow, y: lagOf(slow, 150, 0.2) };
    const { data, warnings } = prepared(tags);
    expect(data.sampleTime).toBe(5);
    expect(warnings).toEqual([expect.stringMatching(/resampled from 1 s to 5 s.*--sample-time/)]);
    expect(prepared(tags, { sampleTime: 1 }).data.sampleTime).toBe(1);
  });

  test('never happens to a log without time, whose samples only get a length', () => {
    const { data } = prepared({ u, y }, { sampleTime: 10 }, { hasTime: false });
    expect(data).toMatchObject({ sampleTime: 10, training: [{ outputs: [y] }] });
    expect(prepared({ u, y }, {}, { hasTime: false }).warnings.join()).toMatch(
      /no time.*--sample-time/,
    );
  });
});

describe('gaps', () => {
  test('a short one in an input is held, and one in an output stays missing', () => {
    const [{ inputs, outputs }] = prepared({ u: withHole(u, 100, 105), y: withHole(y, 200, 260) })
      .data.training;
    expect(inputs[0]).toEqual(u.slice().fill(u[99], 100, 105));
    expect(outputs[0]).toEqual(withHole(y, 200, 260));
  });

  test('a long one splits the record', () => {
    const { data, warnings } = prepared({ u: withHole(u, 100, 106), y });
    expect(spans(data.training)).toEqual([
      [0, 100],
      [106, 494],
    ]);
    expect(warnings.join()).toMatch(/split at 1 gap/);
    expect(prepared({ u: withHole(u, 100, 106), y }, { maxGap: 6 }).data.training).toHaveLength(1);
  });

  test('a silent year costs nothing', () => {
    const time = u.map((_, k) => (k < 300 ? k : k + 3e7));
    expect(spans(prepared({ u, y }, {}, { time }).data.training)).toEqual([
      [0, 300],
      [30_000_300, 300],
    ]);
  });

  test('an input that is logged only when it changes has none', () => {
    const onChange = u.map((value, k) => (value === u[k - 1] ? NaN : value));
    expect(prepared({ u: onChange, y }).data.training).toMatchObject([{ inputs: [u] }]);
  });

  test('nor has one that stood still for far longer than usual', () => {
    const resting = u.slice().fill(4, 200, 450);
    const onChange = resting.map((value, k) => (value === resting[k - 1] ? NaN : value));
    expect(prepared({ u: onChange, y }).data.training).toMatchObject([{ inputs: [resting] }]);
  });
});

test('cuts at marked stretches, and trains only on training ones if there are any', () => {
  const stretches = [
    { kind: 'test', from: 400, to: 1000 },
    { kind: 'bad', from: 100, to: 149 },
  ];
  const { data } = prepared({ u, y }, { stretches });
  expect([spans(data.training), spans(data.test)]).toEqual([
    [
      [0, 100],
      [150, 250],
    ],
    [[400, 200]],
  ]);
  const only = [...stretches, { kind: 'training', from: 50, to: 120 }];
  expect(spans(prepared({ u, y }, { stretches: only }).data.training)).toEqual([[50, 50]]);
});

test('leaves spikes out of the outputs, unless they are to be kept', () => {
  const spiky = y.with(300, 80);
  expect(prepared({ u, y: spiky }).data.training[0].outputs).toEqual([withHole(y, 300, 301)]);
  expect(prepared({ u, y: spiky }, { keepSpikes: true }).data.training[0].outputs).toEqual([spiky]);
});

test('joins logs at the longest of their sample times', () => {
  const { data } = prepare([
    sourceOf({ u, y }),
    sourceOf({ u, y }, {}, { time: u.map((_, k) => 2 * k) }),
  ]);
  expect([data.sampleTime, spans(data.training)]).toEqual([
    2,
    [
      [0, 300],
      [0, 600],
    ],
  ]);
});

test.each([
  [{ u: u.map(() => 4), y }, {}, /"u" never moves: it is constant at 4/],
  [{ u: u.slice(0, 9), y: y.slice(0, 9) }, {}, /too few samples/],
  [{ u, y }, { inputs: ['valve'] }, /no usable column "valve".*"u" \(2\), "y" \(3\)/],
  [{ u, y }, { outputs: ['2'] }, /"u" is chosen twice/],
  [{ u, y }, { outputs: [] }, /at least one input and one output/],
  [{ u, y }, { sampleTime: 1e-6 }, /Choose a longer one/],
])('refuses case %# with its cause', (tags, recipe, cause) => {
  expect(() => prepared(tags, recipe)).toThrow(cause);
});

test('lets a tag stand still in data for validation', () => {
  expect(prepare([sourceOf({ u: u.map(() => 4), y })], 'validation').data.training).toHaveLength(1);
});
