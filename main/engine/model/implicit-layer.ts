import { addProduct, addScaled, flatten, solveInPlace } from '../linalg/flat.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Activation } from './activation.ts';
import { Newton } from './newton.ts';

export function isStrictlyLowerTriangular(a: Matrix): boolean {
  return a.to2DArray().every((row, i) => row.every((entry, j) => j < i || entry === 0));
}

/** Solves v = drive + D σ(v): by forward substitution where D allows it, else by Newton. */
export class ImplicitLayer {
  /** The explicit part of v, which the caller writes before `solve`. */
  readonly drive: Float64Array;
  readonly v: Float64Array;
  readonly s: Float64Array;
  readonly #size: number;
  readonly #activations: readonly Activation[];
  readonly #D: Float64Array;
  readonly #newton: Newton | undefined;
  readonly #work: Float64Array;

  constructor(activations: readonly Activation[], D: Matrix) {
    const size = activations.length;
    this.#size = size;
    this.#activations = activations;
    this.#D = flatten(D);
    this.drive = new Float64Array(size);
    this.v = new Float64Array(size);
    this.s = new Float64Array(size);
    this.#work = new Float64Array(size * size);
    if (isStrictlyLowerTriangular(D)) return;
    this.#newton = new Newton(size, {
      residual: (v, out) => {
        for (let i = 0; i < size; i++) {
          this.s[i] = activations[i].value(v[i]);
          out[i] = v[i] - this.drive[i];
        }
        addProduct(out, this.#D, this.s, -1);
      },
      jacobian: (out) => this.#writeJacobian(out),
    });
  }

  /** Writes `v` and `s`. It can fail only when D is not well posed. */
  solve(guess: Float64Array = this.drive): boolean {
    if (this.#newton) {
      this.v.set(guess);
      return this.#newton.solve(this.v);
    }
    for (let i = 0; i < this.#size; i++) {
      let v = this.drive[i];
      for (let j = 0; j < i; j++) v += this.#D[i * this.#size + j] * this.s[j];
      this.v[i] = v;
      this.s[i] = this.#activations[i].value(v);
    }
    return true;
  }

  /** Turns derivatives of the drive into derivatives of v, in place: T ← (I − D Θ)⁻¹ T. */
  propagate(slopes: Float64Array, T: Float64Array, columns: number): void {
    const size = this.#size;
    if (this.#newton) {
      this.#writeJacobian(this.#work, slopes);
      solveInPlace(this.#work, size, T, columns);
      return;
    }
    for (let i = 1; i < size; i++) {
      for (let j = 0; j < i; j++) {
        addScaled(T, i * columns, this.#D[i * size + j] * slopes[j], T, j * columns, columns);
      }
    }
  }

  /** I − D Θ, at the given slopes or else at the present v. */
  #writeJacobian(out: Float64Array, slopes?: Float64Array): void {
    const size = this.#size;
    for (let j = 0; j < size; j++) {
      const slope = slopes ? slopes[j] : this.#activations[j].slope(this.v[j]);
      for (let i = 0; i < size; i++) {
        out[i * size + j] = (i === j ? 1 : 0) - this.#D[i * size + j] * slope;
      }
    }
  }
}
