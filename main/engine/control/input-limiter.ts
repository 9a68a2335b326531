import { isInside, type Limits } from '../design/limits.ts';
import { clamp, dot } from '../linalg/flat.ts';
import { QuadraticProgram } from './qp/quadratic-program.ts';

const TOLERANCE = 1e-10;

/** Brings an input to the nearest point that the input polytope and the move limits allow. */
export class InputLimiter {
  readonly #limits: Limits;
  readonly #wanted: Float64Array;
  readonly #projection: QuadraticProgram;

  constructor(limits: Limits) {
    const size = limits.maxMove.length;
    this.#limits = limits;
    this.#wanted = new Float64Array(size);
    this.#projection = new QuadraticProgram(size, limits.inputs.length);
    limits.inputs.forEach(({ normal }, row) => this.#projection.rows.set(normal, row * size));
    for (let i = 0; i < size; i++) this.#projection.H[i * size + i] = 1;
  }

  /**
   * Limits `u` in place; without `previous`, only by the polytope. It is false only when the
   * polytope is empty. `previous` must lie in the polytope.
   */
  apply(u: Float64Array, previous?: Float64Array): boolean {
    const { inputs, maxMove } = this.#limits;
    const qp = this.#projection;
    this.#wanted.set(u);
    for (let i = 0; i < u.length; i++) {
      qp.lo[i] = Math.max(inputs[i].lo, previous ? previous[i] - maxMove[i] : -Infinity);
      qp.hi[i] = Math.min(inputs[i].hi, previous ? previous[i] + maxMove[i] : Infinity);
      u[i] = clamp(u[i], qp.lo[i], qp.hi[i]);
    }
    if (inputs.length === u.length || isInside(inputs, u, TOLERANCE)) return true;
    return this.#project(u, previous);
  }

  /** Solves for the correction to the wanted input, which is least in length. */
  #project(u: Float64Array, previous: Float64Array | undefined): boolean {
    const qp = this.#projection;
    const { inputs } = this.#limits;
    for (let row = 0; row < inputs.length; row++) {
      const value = dot(inputs[row].normal, this.#wanted);
      qp.lo[row] = (row < u.length ? qp.lo[row] : inputs[row].lo) - value;
      qp.hi[row] = (row < u.length ? qp.hi[row] : inputs[row].hi) - value;
    }
    const isSolved = qp.solve();
    if (isSolved) for (let i = 0; i < u.length; i++) u[i] = this.#wanted[i] + qp.x[i];
    else if (previous) u.set(previous);
    return isSolved;
  }
}
