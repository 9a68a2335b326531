import type { CertifiedRange } from '../../../shared/formats/design-result.ts';
import { dataRangeOf, type Signal } from '../../../shared/formats/model.ts';
import { formatNumber, formatQuantity } from '../../../shared/units.ts';
import { listed } from '../../../shared/wording.ts';

/** Rounded inwards, so that every set point that the words name is certified. */
function describeInterval([lo, hi]: [number, number], unit: string): string {
  const step = 10 ** (Math.floor(Math.log10(hi - lo || 1)) - 2);
  const [from, to] = [Math.ceil(lo / step) * step, Math.floor(hi / step) * step];
  return `from ${formatNumber(from, 10)} to ${formatQuantity(to, unit, 10)}`;
}

export function describeRanges(ranges: CertifiedRange[]): string {
  if (ranges.some(({ intervals }) => intervals.length === 0))
    return 'No set point within the limits is certified';
  const parts = ranges.map(({ name, unit, intervals }, index) => {
    const others = ranges
      .toSpliced(index, 1)
      .map((other) => `${other.name} at ${formatQuantity(other.heldAt, other.unit, 3)}`);
    const held = others.length > 0 ? ` (with ${listed(others)})` : '';
    return `${name} ${listed(intervals.map((interval) => describeInterval(interval, unit)))}${held}`;
  });
  return `Certified for set points of ${listed(parts)}`;
}

/** A value this share of its span past the data's edge still counts as on it. */
const EDGE = 0.01;

/** A sentence if a value lies where the model has seen no data. */
export function beyondData(what: string, signal: Signal, value: number): string | undefined {
  const { min, max } = dataRangeOf(signal);
  if (!(value < min - EDGE * signal.span || value > max + EDGE * signal.span)) return undefined;
  return (
    `${what} ${formatQuantity(value, signal.unit)} of ${signal.name} lies outside the data's range, ` +
    `${formatNumber(min)} to ${formatQuantity(max, signal.unit)}, where the model is a guess.`
  );
}

/** For each output, a sentence on the first of these set points that lies outside the data's range. */
export function setpointWarnings(
  outputs: Signal[],
  setpoints: readonly Iterable<number>[],
): string[] {
  return outputs.flatMap(
    (signal, i) =>
      Iterator.from(setpoints[i])
        .map((value) => beyondData('The set point', signal, value))
        .find(Boolean) ?? [],
  );
}
