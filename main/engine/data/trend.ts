import type { Range } from '../../../shared/charts/chart.ts';
import { visibleIndices } from '../../../shared/charts/thinning.ts';
import { knownSamples, type Trace, usualSilence } from './resample.ts';
import { firstAtLeast, joined } from './statistics.ts';

/** A silence this many times the usual one is drawn as a gap. */
const GAP_RATIO = 1.9;
/** Pixel columns: for the part in view, for the rest, which shows while detail loads, and in store. */
const COLUMNS = { detail: 2400, outline: 400, coarse: 16_000 };
const UNTHINNED_SAMPLES = 20_000;

/** A tag as a line to draw: its known samples, broken by a NaN at each unusual silence. */
function brokenAtGaps(time: Float64Array, values: Float64Array): Trace {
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

/** A line to draw, and a coarse copy that spares wide views a pass over every sample. */
export interface Trend {
  fine: Trace;
  coarse: Trace;
}

const ALL: Range = [-Infinity, Infinity];

/** The least and greatest value in each pixel column, so that no spike is lost at any zoom. */
function thinned({ time, values }: Trace, range: Range, columns: number): Trace {
  const indices = time.length > 0 ? visibleIndices(time, values, range, columns) : [];
  return {
    time: Float64Array.from(indices, (i) => time[i]),
    values: Float64Array.from(indices, (i) => values[i]),
  };
}

export function trendOf(time: Float64Array, values: Float64Array): Trend {
  const fine = brokenAtGaps(time, values);
  return { fine, coarse: thinned(fine, ALL, COLUMNS.coarse) };
}

/** The whole trend in outline, and in detail over the view and half its width to each side. */
export function inView({ fine, coarse }: Trend, view: Range = ALL): Trace {
  if (fine.time.length <= UNTHINNED_SAMPLES) return fine;
  const margin = (view[1] - view[0]) / 2;
  const range: Range = [view[0] - margin, view[1] + margin];
  const share =
    (firstAtLeast(fine.time, range[1]) - firstAtLeast(fine.time, range[0])) / fine.time.length;
  const detail = thinned(
    share * COLUMNS.coarse > COLUMNS.detail ? coarse : fine,
    range,
    COLUMNS.detail,
  );
  const outline = thinned(coarse, ALL, COLUMNS.outline);
  const before = firstAtLeast(outline.time, detail.time[0]);
  const after = outline.time.findLastIndex((t) => t <= detail.time[detail.time.length - 1]) + 1;
  const spliced = (key: keyof Trace): Float64Array =>
    joined([outline[key].subarray(0, before), detail[key], outline[key].subarray(after)]);
  return { time: spliced('time'), values: spliced('values') };
}
