import { BYTES, loadKernel, paddedSize, TILE } from '../../linalg/simd.ts';
import { KERNEL_BASE64 } from './product-bytes.ts';

const { run: fourRows, reserve } = loadKernel(KERNEL_BASE64, 'fourRows');

/** A row-major matrix in the SIMD kernel's memory, padded with zeros to whole tiles. */
export class Panel {
  readonly rows: number;
  readonly width: number;
  readonly data: Float64Array;
  readonly #address: number;

  private constructor(memory: ArrayBuffer, address: number, rows: number, width: number) {
    this.rows = rows;
    this.width = width;
    this.#address = address;
    this.data = new Float64Array(memory, address, rows * width).fill(0);
  }

  /** Zeroed panels. A thread has one such set at a time: the previous one is no longer valid. */
  static allocate(...shapes: [rows: number, columns: number][]): Panel[] {
    const addresses = [0];
    for (const [i, [rows, columns]] of shapes.entries()) {
      addresses.push(addresses[i] + paddedSize(rows) * paddedSize(columns) * BYTES);
    }
    const memory = reserve(addresses[shapes.length]);
    return shapes.map(
      ([rows, width], i) => new Panel(memory, addresses[i], paddedSize(rows), paddedSize(width)),
    );
  }

  /** this = Aᵀ B, over their first `depth` rows. */
  setProduct(a: Panel, b: Panel, depth: number): void {
    for (let i = 0; i < this.rows; i += TILE) this.#fourRows(i, this.width, 0, a, b, depth);
  }

  /** this += Aᵀ A, over its first `depth` rows. Only the lower triangle is written in full. */
  addGram(a: Panel, depth: number): void {
    if (depth === 0) return;
    for (let i = 0; i < this.rows; i += TILE) this.#fourRows(i, i + TILE, 1, a, a, depth);
  }

  /** Copies a row of an equally wide panel. */
  copyRow(row: number, from: Panel, fromRow: number): void {
    const { data, width } = this;
    const source = from.data;
    for (let j = 0; j < width; j++) data[row * width + j] = source[fromRow * width + j];
  }

  #fourRows(row: number, columns: number, keep: number, a: Panel, b: Panel, depth: number): void {
    const stride = this.width * BYTES;
    const out = this.#address + row * stride;
    const left = a.#address + row * BYTES;
    fourRows(out, keep, left, a.width * BYTES, b.#address, stride, columns * BYTES, depth);
  }
}
