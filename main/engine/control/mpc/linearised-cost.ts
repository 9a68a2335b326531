import type { Design } from '../../design/design.ts';
import { addScaled, flatten, weightedSquare } from '../../linalg/flat.ts';
import type { Plan } from '../prediction.ts';

/** The NMPC's cost as a function of a trajectory (see `Riccati`), through which ξ and Δu are linear. */
export class LinearisedCost {
  readonly #Q: Float64Array;
  readonly #R: Float64Array;
  readonly #C: Float64Array;
  readonly #xi: Float64Array;
  readonly #move: Float64Array;

  constructor({ model: { n, m, C }, Q, R }: Design) {
    [this.#Q, this.#R, this.#C] = [Q, R, C].map(flatten);
    [this.#xi, this.#move] = [n + m, m].map((size) => new Float64Array(size));
  }

  /** Minus the gradient at a plan that follows the input `before`, with the terminal cost scale · ξᵀPξ. */
  writeDescent(
    plan: Plan,
    before: Float64Array,
    P: Float64Array,
    scale: number,
    out: Float64Array,
  ): void {
    const size = this.#xi.length;
    const m = this.#move.length;
    const n = size - m;
    out.fill(0);
    for (let k = 0, at = 0; k < plan.stages.length; k++, at += size) {
      const { u, xi } = plan.stages[k];
      const isLast = k === plan.stages.length - 1;
      const previous = k === 0 ? before : plan.stages[k - 1].u;
      const weight = isLast ? P : this.#Q;
      for (let i = 0; i < size; i++) {
        let pull = 0;
        for (let j = 0; j < size; j++) pull -= weight[i * size + j] * xi[j];
        pull *= isLast ? 2 * scale : 2;
        if (i < n) {
          out[at + m + i] -= pull;
          out[at + size + m + i] += pull;
        } else {
          addScaled(out, at + size + m, pull, this.#C, (i - n) * n, n);
        }
      }
      for (let i = 0; i < m; i++) {
        let pull = 0;
        for (let j = 0; j < m; j++) pull -= 2 * this.#R[i * m + j] * (u[j] - previous[j]);
        out[at + i] -= pull;
        out[at + size + i] += pull;
      }
    }
  }

  /** ξᵀPξ at the end of a plan that has been changed by a trajectory. */
  terminalAfter(plan: Plan, trajectory: Float64Array, P: Float64Array): number {
    const xi = this.#changeOfXi(trajectory, plan.stages.length - 1);
    addScaled(xi, 0, 1, plan.last.xi, 0, xi.length);
    return weightedSquare(P, xi);
  }

  /** The second-order part of the stage costs' change. */
  curvature(trajectory: Float64Array, horizon: number): number {
    const size = this.#xi.length;
    let total = 0;
    for (let k = 0; k < horizon; k++) {
      for (let i = 0; i < this.#move.length; i++)
        this.#move[i] = trajectory[(k + 1) * size + i] - trajectory[k * size + i];
      total += weightedSquare(this.#R, this.#move);
      if (k + 1 < horizon) total += weightedSquare(this.#Q, this.#changeOfXi(trajectory, k));
    }
    return total;
  }

  /** δξ⁺ = [δx⁺ − δx; C δx⁺] at stage k. */
  #changeOfXi(trajectory: Float64Array, k: number): Float64Array {
    const xi = this.#xi;
    const m = this.#move.length;
    const n = xi.length - m;
    const next = (k + 1) * xi.length + m;
    for (let j = 0; j < n; j++) xi[j] = trajectory[next + j] - trajectory[next - xi.length + j];
    for (let i = 0; i < m; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += this.#C[i * n + j] * trajectory[next + j];
      xi[n + i] = sum;
    }
    return xi;
  }
}
