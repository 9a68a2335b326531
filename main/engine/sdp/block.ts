import { addSquareProduct, dotAt, factorCholesky, invertFactored } from '../linalg/dense.ts';
import { addScaled } from '../linalg/flat.ts';
import type { Constraints } from './constraints.ts';
import { StepLength } from './step-length.ts';

/** A positive definite matrix on its way to the optimum, with its factor and its direction. */
export class Iterate {
  readonly value: Float64Array;
  readonly factor: Float64Array;
  readonly direction: Float64Array;
  readonly #size: number;
  readonly #stepLength: StepLength;

  /** It starts at `start` · I. */
  constructor(size: number, start: number, stepLength: StepLength) {
    this.#size = size;
    this.#stepLength = stepLength;
    this.value = new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? start : 0));
    this.factor = this.value.map(Math.sqrt);
    this.direction = new Float64Array(size * size);
  }

  toBoundary(): number {
    return this.#stepLength.toBoundary(this.factor, this.direction);
  }

  /** Factors the point that a step would lead to, and says whether it is positive definite. */
  admits(length: number): boolean {
    const { value, factor, direction } = this;
    for (let at = 0; at < value.length; at++) factor[at] = value[at] + length * direction[at];
    return factorCholesky(factor, factor, this.#size);
  }

  move(length: number): void {
    addScaled(this.value, 0, length, this.direction, 0, this.value.length);
  }
}

/** One diagonal block's share of the iterates X and Y, and of the Newton equations in HKM form. */
export class Block {
  readonly size: number;
  readonly F: Constraints;
  readonly primal: Iterate;
  readonly dual: Iterate;
  readonly X: Float64Array;
  readonly Y: Float64Array;
  readonly inverseX: Float64Array;
  /** R = Σ xᵢ Fᵢ − F₀ − X */
  readonly residual: Float64Array;
  readonly #product: Float64Array;
  readonly #scaled: Float64Array;
  readonly #move: Float64Array;

  constructor(F: Constraints, primalStart: number, dualStart: number) {
    const { size } = F;
    const stepLength = new StepLength(size);
    this.size = size;
    this.F = F;
    this.primal = new Iterate(size, primalStart, stepLength);
    this.dual = new Iterate(size, dualStart, stepLength);
    [this.X, this.Y] = [this.primal.value, this.dual.value];
    const matrix = (): Float64Array => new Float64Array(size * size);
    [this.inverseX, this.residual] = [matrix(), matrix()];
    [this.#product, this.#scaled, this.#move] = [matrix(), matrix(), matrix()];
  }

  /** Brings R and X⁻¹ up to date with x and X. */
  refresh(x: Float64Array): void {
    const { residual, X, F } = this;
    F.combine(x, residual);
    for (let at = 0; at < X.length; at++) residual[at] -= F.F0[at] + X[at];
    invertFactored(this.inverseX, this.primal.factor, this.size, this.#product);
  }

  /**
   * Sets the directions that belong to Δx = 0: ΔX = R and ΔY = target · X⁻¹ − Y − X⁻¹ R Y.
   * A corrector also takes off the predictor's second-order term X⁻¹ ΔX ΔY.
   */
  aim(target: number, isCorrector: boolean): void {
    const { size, Y, inverseX } = this;
    const [dX, dY] = [this.primal.direction, this.dual.direction];
    this.#product.fill(0);
    addSquareProduct(this.#product, this.residual, Y, size);
    if (isCorrector) addSquareProduct(this.#product, dX, dY, size);
    dX.set(this.residual);
    for (let at = 0; at < Y.length; at++) dY[at] = target * inverseX[at] - Y[at];
    this.#subtractScaledProduct();
  }

  /** Adds the effect of a change δ in Δx: ΔX += F(δ) and ΔY −= X⁻¹ F(δ) Y. */
  steer(change: Float64Array): void {
    this.F.combine(change, this.#move);
    addScaled(this.primal.direction, 0, 1, this.#move, 0, this.#move.length);
    addSquareProduct(this.#product.fill(0), this.#move, this.Y, this.size);
    this.#subtractScaledProduct();
  }

  /** (X + α ΔX) • (Y + β ΔY) */
  gapAfter(alpha: number, beta: number): number {
    const { X, Y } = this;
    const [dX, dY] = [this.primal.direction, this.dual.direction];
    const inner = (a: Float64Array, b: Float64Array): number => dotAt(a, 0, b, 0, X.length);
    return inner(X, Y) + alpha * inner(dX, Y) + beta * (inner(X, dY) + alpha * inner(dX, dY));
  }

  /** ΔY −= the symmetric part of X⁻¹ · product */
  #subtractScaledProduct(): void {
    const { size } = this;
    const [dY, G] = [this.dual.direction, this.#scaled];
    addSquareProduct(G.fill(0), this.inverseX, this.#product, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) dY[i * size + j] -= (G[i * size + j] + G[j * size + i]) / 2;
    }
  }
}
