import { solveLower, solveLowerTransposed } from '../linalg/dense.ts';
import { addProduct, addScaled, dot } from '../linalg/flat.ts';

const MOST_STEPS = 30;
const FEWEST_STEPS = 6;
/** Lanczos stops when a step moves its estimate by less than this share. */
const SETTLED = 1e-3;
const BISECTIONS = 40;

/** Finds how far a positive definite L Lᵀ can move along D, by Lanczos on L⁻¹ D L⁻ᵀ. */
export class StepLength {
  readonly #size: number;
  readonly #basis: Float64Array[];
  readonly #work: Float64Array;
  readonly #diagonal = new Float64Array(MOST_STEPS);
  readonly #offDiagonal = new Float64Array(MOST_STEPS);

  constructor(size: number) {
    this.#size = size;
    this.#basis = Array.from(
      { length: Math.min(size, MOST_STEPS) + 1 },
      () => new Float64Array(size),
    );
    this.#work = new Float64Array(size);
    // Any fixed start will do that has a part along every eigenvector.
    const start = this.#work.map((_, i) => 1.5 + Math.sin((i + 1) ** 2));
    addScaled(this.#basis[0], 0, 1 / Math.hypot(...start), start, 0, size);
  }

  /** An estimate of the largest α with L Lᵀ + α D ⪰ 0; it errs, if at all, on the long side. */
  toBoundary(L: Float64Array, D: Float64Array): number {
    let least = 0;
    for (let step = 0; step + 1 < this.#basis.length; step++) {
      this.#extendBasis(L, D, step);
      const isExhausted = this.#offDiagonal[step] === 0 || step + 2 === this.#basis.length;
      if (step + 1 < FEWEST_STEPS && !isExhausted) continue;
      const before = least;
      least = this.#leastEigenvalue(step + 1);
      if (isExhausted || (step >= FEWEST_STEPS && before - least <= SETTLED * Math.max(1, -least)))
        break;
    }
    return least < 0 ? -1 / least : Infinity;
  }

  #extendBasis(L: Float64Array, D: Float64Array, step: number): void {
    const size = this.#size;
    const next = this.#basis[step + 1].fill(0);
    this.#work.set(this.#basis[step]);
    solveLowerTransposed(L, size, this.#work);
    addProduct(next, D, this.#work);
    solveLower(L, size, next);
    const length = Math.sqrt(dot(next, next));
    this.#diagonal[step] = dot(next, this.#basis[step]);
    for (let k = step; k >= 0; k--)
      addScaled(next, 0, -dot(next, this.#basis[k]), this.#basis[k], 0, size);
    const left = Math.sqrt(dot(next, next));
    this.#offDiagonal[step] = left > 1e-12 * length ? left : 0;
    for (let i = 0; i < size; i++) next[i] /= left;
  }

  /** Of the leading tridiagonal matrix, by bisection on the signs of its pivots; at most 0. */
  #leastEigenvalue(size: number): number {
    const [a, b] = [this.#diagonal, this.#offDiagonal];
    let [below, above] = [0, 0];
    for (let i = 0; i < size; i++) below = Math.min(below, a[i] - b[i] - (i > 0 ? b[i - 1] : 0));
    for (let k = 0; k < BISECTIONS && above - below > 1e-4 * Math.max(1, -above); k++) {
      const middle = (below + above) / 2;
      let pivot = a[0] - middle;
      for (let i = 1; i < size && pivot > 0; i++) pivot = a[i] - middle - b[i - 1] ** 2 / pivot;
      if (pivot > 0) below = middle;
      else above = middle;
    }
    return below;
  }
}
