import { KERNEL_BASE64 } from './kernel-bytes.ts';
import { BYTES, loadKernel } from './simd.ts';

const { run, reserve } = loadKernel(KERNEL_BASE64, 'subtractProduct');

/** The start of the kernel's memory, zeroed. It is valid until the next call. */
export function workspace(length: number): Float64Array {
  return new Float64Array(reserve(BYTES * length), 0, length).fill(0);
}

/** C −= A Bᵀ, for three places in the workspace whose rows are `stride` apart. Sizes are padded. */
export function subtractProduct(
  [c, a, b]: [number, number, number],
  [rows, columns, depth]: [number, number, number],
  stride: number,
): void {
  if (depth > 0) run(BYTES * c, BYTES * a, BYTES * b, rows, columns, BYTES * depth, BYTES * stride);
}
