import { expect, it } from 'vitest';
import { comparisonChart, residualChart } from './fit-charts.ts';

const model = { sampleTime: 2, At: [], inputs: [{ name: 'u' }], outputs: [{ name: 'y' }] };
const run = {
  startTime: 0,
  drivers: [Float64Array.of(0, 0, 1, 1)],
  seen: [Float64Array.of(1, NaN, NaN, NaN)],
  unseen: [Float64Array.of(NaN, 2, NaN, 4)],
  predicted: [Float64Array.of(1, 1, 1, 1)],
};

it('lays logs that overlap in time end to end, and shades what was scored', () => {
  const { stretches } = comparisonChart(model, [run, run]);
  expect(stretches.map(({ from, to }) => [from, to])).toEqual([
    [2, 6],
    [12, 16],
  ]);
});

it('draws measured minus predicted, with gaps where nothing was measured', () => {
  const [{ y }] = residualChart(model, [run]).panels[0].series;
  expect([...y]).toEqual([0, 1, NaN, 3, NaN]);
});
