/** Cubic-cost kernels on square row-major matrices, for the solver's inner loop. */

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

/** out += A B. Zeros in A cost nothing, and four rows of B are added in one pass. */
export function addSquareProduct(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  n: number,
): void {
  for (let row = 0; row < n * n; row += n) {
    let k = 0;
    for (; k + 3 < n; k += 4) {
      const [a0, a1, a2, a3] = [a[row + k], a[row + k + 1], a[row + k + 2], a[row + k + 3]];
      if (a0 === 0 && a1 === 0 && a2 === 0 && a3 === 0) continue;
      for (let j = 0, at = k * n; j < n; j++, at++) {
        out[row + j] += a0 * b[at] + a1 * b[at + n] + (a2 * b[at + 2 * n] + a3 * b[at + 3 * n]);
      }
    }
    for (; k < n; k++) {
      const factor = a[row + k];
      for (let j = 0; j < n; j++) out[row + j] += factor * b[k * n + j];
    }
  }
}

/**
 * Writes the lower factor of A = L Lᵀ from A's lower triangle, and says whether A is positive
 * definite. With `lift`, each diagonal entry is first raised by that share. L may be A itself.
 */
export function factorCholesky(L: Float64Array, a: Float64Array, n: number, lift = 0): boolean {
  for (let j = 0; j < n; j++) {
    const top = j * n;
    const pivot = (1 + lift) * a[top + j] - dotAt(L, top, L, top, j);
    if (!(pivot > 0)) return false;
    L[top + j] = Math.sqrt(pivot);
    eliminateColumn(L, a, n, j);
  }
  return true;
}

/** Column j of L below its diagonal, four rows at a time. */
function eliminateColumn(L: Float64Array, a: Float64Array, n: number, j: number): void {
  const top = j * n;
  const scale = 1 / L[top + j];
  let row = top + n;
  for (; row + 3 * n < n * n; row += 4 * n) {
    let [s0, s1, s2, s3] = [0, 0, 0, 0];
    for (let k = 0, at = row; k < j; k++, at++) {
      const entry = L[top + k];
      s0 += entry * L[at];
      s1 += entry * L[at + n];
      s2 += entry * L[at + 2 * n];
      s3 += entry * L[at + 3 * n];
    }
    L[row + j] = scale * (a[row + j] - s0);
    L[row + n + j] = scale * (a[row + n + j] - s1);
    L[row + 2 * n + j] = scale * (a[row + 2 * n + j] - s2);
    L[row + 3 * n + j] = scale * (a[row + 3 * n + j] - s3);
  }
  for (; row < n * n; row += n) L[row + j] = scale * (a[row + j] - dotAt(L, top, L, row, j));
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
