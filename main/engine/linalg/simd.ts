/** Loads a WebAssembly SIMD kernel, which works on tiles of four in a memory of its own. */

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** Node has it, but TypeScript declares it only along with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: Memory } & Record<string, unknown> };
};

export interface Kernel {
  /** Its arguments are addresses and sizes, in the order that its source gives. */
  run: (...values: number[]) => void;
  /** The memory, at least this many bytes long. Growing it ends all earlier views. */
  reserve: (bytes: number) => ArrayBuffer;
}

export const TILE = 4;
export const BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE_BYTES = 65_536;

export const paddedSize = (size: number): number => TILE * Math.ceil(size / TILE);

export function loadKernel(base64: string, name: string): Kernel {
  const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const { memory, [name]: run } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  return {
    run: run as Kernel['run'],
    reserve(bytes) {
      const missing = bytes - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
  };
}
