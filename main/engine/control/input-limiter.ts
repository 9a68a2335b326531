import { isInside, type Limits } from '../design/limits.ts';
import { clamp } from '../linalg/flat.ts';
import { LeastDistance, listedRows } from './qp/least-distance.ts';

const TOLERANCE = 1e-10;

/** Brings an input to the nearest point that the input polytope and the move limits allow. */
export class InputLimiter {
  readonly #limits: Limits;
  readonly #projection: LeastDistance;

  constructor(limits: Limits) {
    const { inputs, maxMove } = limits;
    const rows = listedRows(inputs.map(({ normal }) => normal));
    this.#limits = limits;
    this.#projection = new LeastDistance(maxMove.length, inputs.length, rows);
    this.#projection.lo.set(inputs.map(({ lo }) => lo));
    this.#projection.hi.set(inputs.map(({ hi }) => hi));
  }

  /**
   * Limits `u` in place; without `previous`, only by the polytope. It is false only when the
   * polytope is empty. `previous` must lie in the polytope.
   */
  apply(u: Float64Array, previous?: Float64Array): boolean {
    const { inputs, maxMove } = this.#limits;
    const { x, lo, hi } = this.#projection;
    for (let i = 0; i < u.length; i++) {
      x[i] = u[i];
      lo[i] = Math.max(inputs[i].lo, previous ? previous[i] - maxMove[i] : -Infinity);
      hi[i] = Math.min(inputs[i].hi, previous ? previous[i] + maxMove[i] : Infinity);
      u[i] = clamp(u[i], lo[i], hi[i]);
    }
    if (inputs.length === u.length || isInside(inputs, u, TOLERANCE)) return true;
    const isSolved = this.#projection.solve();
    if (isSolved) u.set(x);
    else if (previous) u.set(previous);
    return isSolved;
  }
}
