import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testPlanSchema } from '../../../shared/formats/test-signal.ts';
import { differences, extent } from './statistics.ts';
import { planTest } from './test-signal.ts';

const valve = { name: 'valve', min: 20, max: 80 };
const planned = (plan) =>
  planTest(testPlanSchema.parse({ inputs: [valve], settlingTime: 300, ...plan }));

test('never breaks a limit', () => {
  const size = fc.double({ min: 0.01, max: 1000, noNaN: true });
  const property = fc.property(size, size, size, fc.nat(), (min, width, maxMove, seed) => {
    const [values] = planned({
      inputs: [{ name: 'u', min, max: min + width, maxMove }],
      seed,
      duration: 3000,
    }).values;
    expect(values.every((value) => value >= min && value <= min + width)).toBe(true);
    expect(extent(differences(values).map(Math.abs)).max).toBeLessThanOrEqual(maxMove + 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('starts at rest, visits every level, and moves each input in its own way', () => {
  const { sampleTime, values } = planned({ inputs: [{ ...valve, start: 50 }, valve] });
  expect([sampleTime, values[0][0]]).toEqual([10, 50]);
  expect([...new Set(values[0].toSorted())]).toEqual([20, 30, 40, 50, 60, 70, 80]);
  expect(values[1]).not.toEqual(values[0]);
});

test('follows its seed', () => {
  expect(planned({ seed: 4 })).toEqual(planned({ seed: 4 }));
  expect(planned({ seed: 4 })).not.toEqual(planned({ seed: 5 }));
});

test('refuses a test that is too short or too long', () => {
  expect(() => planned({ duration: 100 })).toThrow(/at least 12 min/);
  expect(() => planned({ duration: 1e9 })).toThrow(/limit/);
});
