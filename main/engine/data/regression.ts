import { dot, solveInPlace } from '../linalg/flat.ts';

/** Keeps the normal equations solvable when regressors move together. */
const RIDGE = 1e-10;

export function centred(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** The share of a series' variance that a least-squares fit to the regressors leaves unexplained. */
export function unexplainedShare(series: Float64Array, regressors: Float64Array[]): number {
  const y = centred(series);
  const X = regressors.map(centred).filter((x) => dot(x, x) > 0);
  const size = X.length;
  const gram = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) gram[i * size + j] = gram[j * size + i] = dot(X[i], X[j]);
    gram[i * size + i] *= 1 + RIDGE;
  }
  const moments = Float64Array.from(X, (x) => dot(x, y));
  const weights = moments.slice();
  solveInPlace(gram, size, weights);
  const share = 1 - dot(weights, moments) / dot(y, y);
  return Number.isFinite(share) ? Math.max(share, 0) : 1;
}

/** Several equally long series, without the samples that any of them lacks. */
export function completeSamples(series: Float64Array[]): Float64Array[] {
  const gappy = series.filter((values) => values.includes(NaN));
  if (gappy.length === 0) return series;
  const isComplete = (_: number, k: number): boolean => gappy.every((x) => !Number.isNaN(x[k]));
  return series.map((values) => values.filter(isComplete));
}
