import type { Range } from '../../../shared/charts/chart.ts';
import { visibleIndices } from '../../../shared/charts/thinning.ts';
import { knownSamples, type Trace, usualSilence } from './resample.ts';

/** A silence this many times the usual one is drawn as a gap. */
const GAP_RATIO = 1.9;
/** Pixel columns: for the part in view, and for the rest, which shows while detail loads. */
const COLUMNS = { detail: 1200, overview: 400 };

/** A tag as a line to draw: its known samples, broken by a NaN at each unusual silence. */
export function trendLine(time: Float64Array, values: Float64Array): Trace {
  const known = knownSamples(time, values);
  const longest = GAP_RATIO * usualSilence(known.time);
  const isGapAfter = (i: number): boolean => known.time[i + 1] - known.time[i] > longest;
  const length = known.time.reduce((sum, _, i) => sum + 1 + Number(isGapAfter(i)), 0);
  if (length === known.time.length) return known;
  const line = { time: new Float64Array(length), values: new Float64Array(length).fill(NaN) };
  for (let [i, at] = [0, 0]; i < known.time.length; i++) {
    line.time[at] = known.time[i];
    line.values[at++] = known.values[i];
    if (isGapAfter(i)) line.time[at++] = known.time[i] + longest / 2;
  }
  return line;
}

/** The least and greatest value in each pixel column, so that no spike is lost at any zoom. */
export function thinned(
  { time, values }: Trace,
  view?: Range,
): { x: Float64Array; y: Float64Array } {
  const over = (range: Range, columns: number): number[] =>
    time.length > 0 ? visibleIndices(time, values, range, columns) : [];
  const whole = over([-Infinity, Infinity], view ? COLUMNS.overview : COLUMNS.detail);
  const margin = view ? (view[1] - view[0]) / 2 : 0;
  const detail = view ? over([view[0] - margin, view[1] + margin], 2 * COLUMNS.detail) : [];
  const indices = Uint32Array.from(new Set([...whole, ...detail])).sort();
  return {
    x: Float64Array.from(indices, (i) => time[i]),
    y: Float64Array.from(indices, (i) => values[i]),
  };
}
