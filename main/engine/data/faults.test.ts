import { expect, test } from 'vitest';
import { findFaults } from './faults.ts';
import { lagOf, steps } from './testing/plants.ts';

const faultsOf = (values) =>
  findFaults('y', { time: values.map((_, k) => k), values }).map(({ kind, from, to }) => [
    kind,
    from,
    to,
  ]);
const u = steps(2000, 100);
const noisy = lagOf(u, 8, 0.03);
const rounded = (values, grain) => values.map((value) => Math.round(value / grain) * grain);

test('finds spikes of one or two samples, up or down', () => {
  expect(faultsOf(noisy.with(500, 40).fill(-20, 900, 902))).toEqual([
    ['spike', 500, 500],
    ['spike', 900, 901],
  ]);
});

test('finds a frozen sensor', () => {
  expect(faultsOf(noisy.slice().fill(5.5, 700, 800))).toEqual([['frozen', 701, 799]]);
});

test.each(
  Object.entries({
    'a noisy sensor': noisy,
    'a saturated one': noisy.map((value) => Math.min(Math.max(value, 2), 7)),
    'a coarse one': rounded(noisy, 0.25),
    'a very coarse one, which flickers': rounded(noisy, 2),
    'a simulation that comes to rest': rounded(lagOf(u, 4), 1e-4),
    'a plant that settles within a sample': lagOf(u, 0.05),
    'a fast plant under short pulses': lagOf(steps(2000, 2), 0.5, 0.01),
  }),
)('sees no fault in %s', (_, values) => {
  expect(faultsOf(values)).toEqual([]);
});
