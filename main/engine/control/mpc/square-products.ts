import { addScaled } from '../../linalg/flat.ts';

/**
 * out += scale · Aᵀ B for square matrices, or only its lower triangle. Four rows go at a time, which
 * saves most of the stores, and the zeros of A that dead time brings are skipped.
 */
export function addTransposedProduct(
  out: Float64Array,
  scale: number,
  A: Float64Array,
  B: Float64Array,
  size: number,
  part: 'whole' | 'lower',
): void {
  const inFours = size - (size % 4);
  for (let i = 0; i < size; i++) {
    const width = part === 'lower' ? i + 1 : size;
    for (let r = 0; r < inFours; r += 4) {
      const at = r * size;
      const a = scale * A[at + i];
      const b = scale * A[at + size + i];
      const c = scale * A[at + 2 * size + i];
      const d = scale * A[at + 3 * size + i];
      if (a === 0 && b === 0 && c === 0 && d === 0) continue;
      for (let j = at, to = i * size; j < at + width; j++, to++)
        out[to] += a * B[j] + b * B[j + size] + (c * B[j + 2 * size] + d * B[j + 3 * size]);
    }
    for (let r = inFours; r < size; r++)
      addScaled(out, i * size, scale * A[r * size + i], B, r * size, width);
  }
}

export function transposeInPlace(a: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const kept = a[i * size + j];
      a[i * size + j] = a[j * size + i];
      a[j * size + i] = kept;
    }
  }
}
