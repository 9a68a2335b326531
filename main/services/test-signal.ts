import { toCsv } from '../../shared/csv.ts';
import type { TestPlan, TestSignal } from '../../shared/formats/test-signal.ts';
import { tagLabel } from '../../shared/units.ts';
import { planTest } from '../engine/data/test-signal.ts';

export { planTest };

/** A row for each sample, or only for those at which an operator has something to do. */
export function testSignalCsv(
  { inputs }: TestPlan,
  { sampleTime, values }: TestSignal,
  changesOnly = false,
): string {
  const samples = Array.from(values[0].keys());
  const isChange = (k: number): boolean =>
    k === samples.length - 1 || values.some((u) => u[k] !== u[k - 1]);
  const rows = changesOnly ? samples.filter(isChange) : samples;
  // Twelve digits hide the binary noise of 0.1 + 0.2.
  const column = (valueAt: (k: number) => number): number[] =>
    rows.map((k) => Number(valueAt(k).toPrecision(12)));
  return toCsv([
    { title: 'time [s]', values: column((k) => k * sampleTime) },
    ...inputs.map((input, i) => ({ title: tagLabel(input), values: column((k) => values[i][k]) })),
  ]);
}
