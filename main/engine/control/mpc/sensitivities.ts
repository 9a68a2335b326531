import { addScaled } from '../../linalg/flat.ts';
import type { Model } from '../../model/model.ts';
import { Network } from '../../model/network.ts';

/** Derivatives of one stage with respect to all of a plan's inputs: row-major, a column an input. */
export class Sensitivities {
  readonly xi: Float64Array;
  /** The last rows of `xi`. */
  readonly y: Float64Array;
  readonly v: Float64Array;
  readonly move: Float64Array;
  #x: Float64Array;
  #next: Float64Array;
  readonly #network: Network;
  readonly #width: number;

  constructor(model: Model, horizon: number) {
    const { n, m, p, nu } = model;
    const width = m * horizon;
    this.#width = width;
    this.#network = new Network(model);
    [this.#x, this.#next, this.xi, this.v, this.move] = [n, n, n + p, nu, m].map(
      (rows) => new Float64Array(rows * width),
    );
    this.y = this.xi.subarray(n * width);
  }

  /** Moves on to stage k, whose neurons are at v. Stages come in order, from 0. */
  advance(k: number, v: Float64Array, needsNeurons: boolean): void {
    const { n, m, p, nu } = this.#network.model;
    const width = this.#width;
    const known = k * m;
    this.#network.differentiate(v);
    if (needsNeurons) this.#chain(this.#network.T, nu, known, this.v);
    this.#chain(this.#network.F, n, known, this.#next);
    const before = this.#x;
    const x = this.#next;
    this.#x = x;
    this.#next = before;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < known + m; j++)
        this.xi[i * width + j] = x[i * width + j] - (j < known ? before[i * width + j] : 0);
    }
    for (let i = 0; i < p; i++) {
      for (let j = 0; j < known + m; j++) this.y[i * width + j] = 0;
      for (let j = 0; j < n; j++)
        addScaled(this.y, i * width, this.#network.weights.C[i * n + j], x, j * width, known + m);
    }
    for (let i = 0; i < m; i++) {
      for (let j = Math.max(0, known - m); j < known + m; j++) this.move[i * width + j] = 0;
      this.move[i * width + known + i] = 1;
      if (k > 0) this.move[i * width + known - m + i] = -1;
    }
  }

  /** out = [Jx · ∂x, Ju] for a Jacobian [Jx Ju], over the `known` earlier inputs and the present one. */
  #chain(jacobian: Float64Array, rows: number, known: number, out: Float64Array): void {
    const { n, m } = this.#network.model;
    const width = this.#width;
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < known; j++) out[i * width + j] = 0;
      for (let j = 0; j < n; j++)
        addScaled(out, i * width, jacobian[i * (n + m) + j], this.#x, j * width, known);
      for (let j = 0; j < m; j++) out[i * width + known + j] = jacobian[i * (n + m) + n + j];
    }
  }
}
