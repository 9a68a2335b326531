import type { Design } from '../../design/design.ts';
import { addScaled, flatten } from '../../linalg/flat.ts';
import { addTransposedProduct, transposeInPlace } from './square-products.ts';

/**
 * Factorises the Gauss-Newton Hessian of a plan stage by stage, in a time linear in the horizon.
 *
 * A trajectory is a change of a plan, laid out as [δu₋₁ δx₀ δu₀ δx₁ … δx_N], where δu₋₁ = δx₀ = 0.
 * Stage k sees the window [δu⁻ δx δu] of it, which starts at k (n + m). In the coordinates
 * η_k = U_k · window the Hessian is the identity.
 */
export class Riccati {
  /** For each stage, ∂x⁺/∂[x; u], which the caller writes. */
  readonly F: Float64Array[];
  /** For each stage, m rows over the window, upper triangular over δu. */
  readonly #U: Float64Array[];
  readonly #n: number;
  readonly #m: number;
  readonly #weights: Record<'Q' | 'R' | 'C', Float64Array>;
  /** The Hessians of the cost to come: W over [δu⁻; δx], and H over [δx; δu]. */
  readonly #W: Float64Array;
  readonly #H: Float64Array;
  readonly #J: Float64Array;
  readonly #product: Float64Array;

  constructor({ model: { n, m, C }, Q, R }: Design, horizon: number) {
    const size = n + m;
    this.#n = n;
    this.#m = m;
    this.#weights = { Q: flatten(Q), R: flatten(R), C: flatten(C) };
    this.F = Array.from({ length: horizon }, () => new Float64Array(n * size));
    this.#U = Array.from({ length: horizon }, () => new Float64Array(m * (size + m)));
    [this.#W, this.#H, this.#J, this.#product] = [0, 1, 2, 3].map(
      () => new Float64Array(size * size),
    );
  }

  /** With the terminal cost scale · ξᵀPξ. False if rounding has left the Hessian indefinite. */
  factorise(P: Float64Array, scale: number): boolean {
    for (let k = this.F.length - 1; k >= 0; k--) {
      const isLast = k === this.F.length - 1;
      this.#H.fill(0);
      this.#addStageCost(this.F[k], isLast ? P : this.#weights.Q, isLast ? scale : 1);
      if (!isLast) this.#addCostToCome(this.F[k]);
      if (!this.#eliminateInput(this.#U[k])) return false;
      this.#writeCostToCome(this.#U[k]);
    }
    return true;
  }

  /** The trajectory that has the coordinates η. */
  expand(eta: Float64Array, trajectory: Float64Array): void {
    const n = this.#n;
    const m = this.#m;
    const size = n + m;
    for (let k = 0, at = 0; k < this.F.length; k++, at += size) {
      const F = this.F[k];
      this.solveInput(k, eta, 1, trajectory, at);
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += F[i * size + j] * trajectory[at + m + j];
        trajectory[at + size + m + i] = sum;
      }
    }
  }

  /** Writes the δu of stage k's window, which starts at `at`, so that its coordinates are scale · η_k. */
  solveInput(k: number, eta: Float64Array, scale: number, window: Float64Array, at: number): void {
    const m = this.#m;
    const size = this.#n + m;
    const U = this.#U[k];
    for (let i = m - 1; i >= 0; i--) {
      const row = i * (size + m);
      let rest = scale * eta[k * m + i];
      for (let j = 0; j < size; j++) rest -= U[row + j] * window[at + j];
      for (let j = size + i + 1; j < size + m; j++) rest -= U[row + j] * window[at + j];
      window[at + size + i] = rest / U[row + size + i];
    }
  }

  /** The transpose of `expand`, for a gradient that is zero after stage `last`. It spoils `gradient`. */
  pullBack(gradient: Float64Array, last: number, eta: Float64Array): void {
    const n = this.#n;
    const m = this.#m;
    const size = n + m;
    eta.fill(0);
    for (let k = last, at = last * size; k >= 0; k--, at -= size) {
      const U = this.#U[k];
      for (let i = 0; i < n; i++)
        addScaled(gradient, at + m, gradient[at + size + m + i], this.F[k], i * size, size);
      for (let i = 0; i < m; i++) {
        const row = i * (size + m);
        eta[k * m + i] = gradient[at + size + i] / U[row + size + i];
        addScaled(gradient, at, -eta[k * m + i], U, row, size + m);
      }
    }
  }

  /** H += 2 scale · Jᵀ weight J, where δξ⁺ = J [δx; δu] and J = [F − [I 0]; C F]. */
  #addStageCost(F: Float64Array, weight: Float64Array, scale: number): void {
    const n = this.#n;
    const size = n + this.#m;
    const J = this.#J.fill(0);
    J.set(F);
    for (let j = 0; j < n; j++) {
      J[j * size + j] -= 1;
      for (let i = 0; i < this.#m; i++)
        addScaled(J, (n + i) * size, this.#weights.C[i * n + j], F, j * size, size);
    }
    addTransposedProduct(this.#product.fill(0), 2 * scale, weight, J, size, 'whole');
    addTransposedProduct(this.#H, 1, J, this.#product, size, 'lower');
  }

  /** H += Jᵀ W J, where [δu; δx⁺] = J [δx; δu] and J = [0 I; F]. */
  #addCostToCome(F: Float64Array): void {
    const size = this.#n + this.#m;
    const J = this.#J.fill(0);
    for (let i = 0; i < this.#m; i++) J[i * size + this.#n + i] = 1;
    J.set(F, this.#m * size);
    addTransposedProduct(this.#product.fill(0), 1, J, this.#W, size, 'whole');
    transposeInPlace(this.#product, size);
    addTransposedProduct(this.#H, 1, J, this.#product, size, 'lower');
  }

  /** Cholesky's elimination of the Hessian's rows for δu, which are [−2R, Hux, Huu + 2R]. */
  #eliminateInput(U: Float64Array): boolean {
    const n = this.#n;
    const m = this.#m;
    const size = n + m;
    const { R } = this.#weights;
    for (let i = 0; i < m; i++) {
      const row = i * (size + m);
      for (let j = 0; j < n; j++) U[row + m + j] = this.#H[(n + i) * size + j];
      for (let j = 0; j < m; j++) {
        U[row + j] = -2 * R[i * m + j];
        U[row + size + j] =
          this.#H[(n + Math.max(i, j)) * size + n + Math.min(i, j)] + 2 * R[i * m + j];
      }
      for (let above = 0; above < row; above += size + m)
        addScaled(U, row, -U[above + size + i], U, above, size + m);
      if (!(U[row + size + i] > 0)) return false;
      const scale = 1 / Math.sqrt(U[row + size + i]);
      for (let j = 0; j < size + m; j++) U[row + j] *= j >= size && j < size + i ? 0 : scale;
    }
    return true;
  }

  /** W = diag(2R, Hxx) − Yᵀ Y, where Y is the part of U over [δu⁻; δx]. */
  #writeCostToCome(U: Float64Array): void {
    const m = this.#m;
    const size = this.#n + m;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let entry = i < m ? 2 * this.#weights.R[i * m + j] : 0;
        if (j >= m) entry = this.#H[(i - m) * size + j - m];
        for (let row = 0; row < U.length; row += size + m) entry -= U[row + i] * U[row + j];
        this.#W[i * size + j] = this.#W[j * size + i] = entry;
      }
    }
  }
}
