import type { Range } from './chart.ts';

/** The last index whose x is at most `value`, in rising `x`; −1 if there is none. */
export function indexAtOrBefore(x: ArrayLike<number>, value: number): number {
  let [low, high] = [-1, x.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The first, the last, the lowest, the highest and the first missing of `y[start..end)`, in their order. */
function landmarks(y: ArrayLike<number>, start: number, end: number): number[] {
  let [lowest, highest, missing] = [-1, -1, -1];
  for (let i = start; i < end; i++) {
    if (Number.isNaN(y[i])) missing = missing < 0 ? i : missing;
    else if (lowest < 0) [lowest, highest] = [i, i];
    else if (y[i] < y[lowest]) lowest = i;
    else if (y[i] > y[highest]) highest = i;
  }
  return [...new Set([start, lowest, highest, missing, end - 1])]
    .filter((i) => i >= 0)
    .sort((a, b) => a - b);
}

/**
 * The indices worth drawing over `range` at `columns` pixels wide. Every spike and gap is kept,
 * and one point beyond each edge, so that the line leaves the panel.
 */
export function visibleIndices(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  range: Range,
  columns: number,
): number[] {
  const first = Math.max(0, indexAtOrBefore(x, range[0]));
  const last = Math.min(x.length - 1, indexAtOrBefore(x, range[1]) + 1);
  const count = last - first + 1;
  if (count <= 4 * columns) return Array.from({ length: count }, (_, i) => first + i);
  const indices = [first];
  const stride = Math.ceil(count / columns);
  for (let start = first + 1; start < last; start += stride) {
    indices.push(...landmarks(y, start, Math.min(start + stride, last)));
  }
  return [...indices, last];
}
