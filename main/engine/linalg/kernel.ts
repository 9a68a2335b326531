import { KERNEL_BASE64 } from './kernel-bytes.ts';

interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  subtractProduct(...bytesAndCounts: number[]): void;
}

/** Node has it, but TypeScript declares it only along with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE_BYTES = 65_536;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
const { exports: kernel } = new WebAssembly.Instance(new WebAssembly.Module(bytes));

/** The kernel works on tiles of four. */
export const paddedSize = (size: number): number => 4 * Math.ceil(size / 4);

/** The start of the kernel's memory, zeroed. It is valid until the next call. */
export function workspace(length: number): Float64Array {
  const missing = BYTES * length - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  return new Float64Array(kernel.memory.buffer, 0, length).fill(0);
}

/** C −= A Bᵀ, for three places in the workspace whose rows are `stride` apart. Sizes are padded. */
export function subtractProduct(
  [c, a, b]: [number, number, number],
  [rows, columns, depth]: [number, number, number],
  stride: number,
): void {
  if (depth > 0)
    kernel.subtractProduct(
      BYTES * c,
      BYTES * a,
      BYTES * b,
      rows,
      columns,
      BYTES * depth,
      BYTES * stride,
    );
}
