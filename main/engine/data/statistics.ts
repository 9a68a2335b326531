/** Quantiles of long series are taken from an even sample of this size. */
const QUANTILE_SAMPLE = 50_000;

/** The value below which `share` of the known values lie; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const stride = Math.max(1, values.length / QUANTILE_SAMPLE);
  const sample: number[] = [];
  for (let i = 0; i < values.length; i += stride) {
    const value = values[Math.floor(i)];
    if (!Number.isNaN(value)) sample.push(value);
  }
  if (sample.length === 0) return NaN;
  return Float64Array.from(sample).sort()[Math.round(share * (sample.length - 1) - 1e-9)];
}

export function differences(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => value - values[i]);
}

export function countWhere(values: Float64Array, test: (value: number) => boolean): number {
  let count = 0;
  for (const value of values) if (test(value)) count++;
  return count;
}

/** The least and greatest known value of some series; min lies above max if there is none. */
export function extent(...series: Float64Array[]): { min: number; max: number } {
  let [min, max] = [Infinity, -Infinity];
  for (const values of series) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
  }
  return { min, max };
}

/** The first index of a rising series whose value is at least `value`. */
export function firstAtLeast(rising: Float64Array, value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The half-open ranges of indices below `length` over which `holds` is true. */
export function runsWhere(length: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  let start = -1;
  for (let i = 0; i <= length; i++) {
    const inside = i < length && holds(i);
    if (inside && start < 0) start = i;
    if (inside || start < 0) continue;
    runs.push([start, i]);
    start = -1;
  }
  return runs;
}

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}
