import type { Design } from '../../design/design.ts';
import { addScaled, flatten } from '../../linalg/flat.ts';
import { cholesky, type Matrix, transpose } from '../../linalg/matrix.ts';

/** U with Uᵀ U = the weight, row-major. */
export function rootOf(weight: Matrix): Float64Array {
  const factor = cholesky(weight);
  if (!factor) throw new RangeError('A weight of the design is not positive definite.');
  return flatten(transpose(factor));
}

/** A sum of squares about a plan, as a function of its change δ: value + 2 gᵀδ + δᵀ H δ. */
export class QuadraticModel {
  /** Only the lower triangle is kept. */
  readonly H: Float64Array;
  readonly g: Float64Array;
  readonly #size: number;
  readonly #row: Float64Array;

  constructor({ model }: Design, horizon: number) {
    this.#size = model.m * horizon;
    this.H = new Float64Array(this.#size ** 2);
    this.g = new Float64Array(this.#size);
    this.#row = new Float64Array(this.#size);
  }

  clear(): void {
    this.H.fill(0);
    this.g.fill(0);
  }

  /** Adds |U (r + J δ)|², where J is zero outside the columns from `first` up to `last`. */
  addSquares(U: Float64Array, r: Float64Array, J: Float64Array, first: number, last: number): void {
    const size = this.#size;
    const row = this.#row;
    const width = last - first;
    for (let i = 0; i < r.length; i++) {
      let residual = 0;
      for (let j = first; j < last; j++) row[j] = 0;
      for (let j = i; j < r.length; j++) {
        residual += U[i * r.length + j] * r[j];
        addScaled(row, first, U[i * r.length + j], J, j * size + first, width);
      }
      addScaled(this.g, first, residual, row, first, width);
      for (let j = first; j < last; j++)
        addScaled(this.H, j * size + first, row[j], row, first, j + 1 - first);
    }
  }

  /** δᵀ H δ */
  curvature(delta: Float64Array): number {
    let total = 0;
    for (let i = 0; i < this.#size; i++) {
      const at = i * this.#size;
      let below = 0;
      for (let j = 0; j < i; j++) below += this.H[at + j] * delta[j];
      total += delta[i] * (2 * below + this.H[at + i] * delta[i]);
    }
    return total;
  }
}
