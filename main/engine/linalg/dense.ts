/** Cubic-cost kernels on square row-major matrices, for the solver's inner loop. */
import { addScaled } from './flat.ts';
import { subtractProduct, workspace } from './kernel.ts';
import { paddedSize } from './simd.ts';

/** Below this size or this fill, copying into the SIMD kernel's memory costs more than it saves. */
const SMALLEST_FOR_KERNEL = 8;
const SPARSE_SHARE = 0.12;
/** Columns that Cholesky eliminates with one call of the kernel. */
const PANEL = 8;

/** Σ a[aAt + k] · b[bAt + k] over k < count. Two sums keep the processor's adders busy. */
export function dotAt(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  count: number,
): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < count; k += 2) {
    even += a[aAt + k] * b[bAt + k];
    odd += a[aAt + k + 1] * b[bAt + k + 1];
  }
  return k < count ? even + odd + a[aAt + k] * b[bAt + k] : even + odd;
}

/** out += A B, where each zero in A costs nothing. */
function addSparseProduct(out: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  for (let row = 0; row < n * n; row += n) {
    for (let k = 0; k < n; k++) addScaled(out, row, a[row + k], b, k * n, n);
  }
}

function isSparse(a: Float64Array): boolean {
  let filled = 0;
  for (let at = 0; at < a.length; at++) if (a[at] !== 0) filled++;
  return filled < SPARSE_SHARE * a.length;
}

function addDenseProduct(out: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  const size = paddedSize(n);
  const [aAt, bAt] = [size * size, 2 * size * size];
  const work = workspace(3 * size * size);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      work[aAt + i * size + j] = a[i * n + j];
      work[bAt + j * size + i] = b[i * n + j];
    }
  }
  subtractProduct([0, aAt, bAt], [size, size, size], size);
  for (let i = 0; i < n; i++) addScaled(out, i * n, -1, work, i * size, n);
}

/** out += A B */
export function addSquareProduct(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  n: number,
): void {
  if (n < SMALLEST_FOR_KERNEL || isSparse(a)) addSparseProduct(out, a, b, n);
  else addDenseProduct(out, a, b, n);
}

/** Factors the columns from `first` up to `last` in place, once all before them are subtracted. */
function factorColumns(
  L: Float64Array,
  n: number,
  stride: number,
  first: number,
  last: number,
): boolean {
  for (let i = first; i < n; i++) {
    const row = i * stride;
    for (let j = first; j < last && j <= i; j++) {
      const rest = L[row + j] - dotAt(L, row + first, L, j * stride + first, j - first);
      if (j === i && !(rest > 0)) return false;
      L[row + j] = j === i ? Math.sqrt(rest) : rest / L[j * stride + j];
    }
  }
  return true;
}

function copyLowerTriangle(
  to: Float64Array,
  toStride: number,
  from: Float64Array,
  fromStride: number,
  n: number,
): void {
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) to[i * toStride + j] = from[i * fromStride + j];
}

/**
 * Writes the lower factor of A = L Lᵀ from A's lower triangle, and says whether A is positive
 * definite. With `lift`, each diagonal entry is first raised by that share. L may be A itself.
 */
export function factorCholesky(L: Float64Array, a: Float64Array, n: number, lift = 0): boolean {
  const isLarge = n >= 2 * PANEL;
  const size = isLarge ? paddedSize(n) : n;
  const work = isLarge ? workspace(size * size) : L;
  copyLowerTriangle(work, size, a, n, n);
  for (let i = 0; i < n; i++) work[i * size + i] *= 1 + lift;
  if (!isLarge) return factorColumns(L, n, n, 0, n);
  for (let first = 0; first < n; first += PANEL) {
    const [top, width] = [first * size, Math.min(PANEL, size - first)];
    subtractProduct([top + first, top, top], [size - first, width, first], size);
    if (!factorColumns(work, n, size, first, first + width)) return false;
  }
  copyLowerTriangle(L, n, work, size, n);
  return true;
}

/** x ← L⁻¹ x */
export function solveLower(L: Float64Array, n: number, x: Float64Array): void {
  for (let i = 0; i < n; i++) x[i] = (x[i] - dotAt(L, i * n, x, 0, i)) / L[i * n + i];
}

/** x ← L⁻ᵀ x */
export function solveLowerTransposed(L: Float64Array, n: number, x: Float64Array): void {
  for (let i = n - 1; i >= 0; i--) {
    const value = (x[i] /= L[i * n + i]);
    for (let j = 0; j < i; j++) x[j] -= value * L[i * n + j];
  }
}

/** out = (L Lᵀ)⁻¹, by way of U = L⁻ᵀ, which is left in `work`. */
export function invertFactored(
  out: Float64Array,
  L: Float64Array,
  n: number,
  work: Float64Array,
): void {
  for (let j = 0; j < n; j++) {
    work[j * n + j] = 1 / L[j * n + j];
    for (let i = j + 1; i < n; i++) {
      work[j * n + i] = -dotAt(L, i * n + j, work, j * n + j, i - j) / L[i * n + i];
    }
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      out[i * n + j] = out[j * n + i] = dotAt(work, i * n + i, work, j * n + i, n - i);
    }
  }
}
