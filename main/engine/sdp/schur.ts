import { factorCholesky, solveLower, solveLowerTransposed } from '../linalg/dense.ts';
import type { Block } from './block.ts';
import type { Cross } from './constraints.ts';

/** Near the optimum M is singular to rounding, and its diagonal is raised by the first share that works. */
const LIFTS = [0, 1e-15, 1e-14, 1e-13, 1e-11, 1e-9];

/** The Schur complement Mᵢⱼ = Fⱼ • (X⁻¹ Fᵢ Y), to which each Newton step reduces. */
export class SchurComplement {
  readonly #size: number;
  readonly #blocks: readonly Block[];
  readonly #M: Float64Array;
  readonly #L: Float64Array;
  /** For each row k, of the cross in hand: (X⁻¹e)ₖ, (Y e)ₖ, (X⁻¹a)ₖ and (Y a)ₖ. */
  readonly #factors: Float64Array;
  /** For each block and term, how much of the pattern that term and those after it use. */
  readonly #reach: number[][];

  constructor(size: number, blocks: readonly Block[]) {
    this.#size = size;
    this.#blocks = blocks;
    this.#M = new Float64Array(size * size);
    this.#L = new Float64Array(size * size);
    this.#factors = new Float64Array(
      4 * blocks.reduce((most, block) => Math.max(most, block.size), 0),
    );
    this.#reach = blocks.map(({ F }) => {
      let used = 0;
      return F.terms
        .toReversed()
        .map(
          ({ places }) => (used = places.reduce((most, place) => Math.max(most, place + 1), used)),
        )
        .reverse();
    });
  }

  /** Forms M at the blocks' present X and Y, and factors it. */
  factor(): boolean {
    this.#M.fill(0);
    this.#blocks.forEach((block, index) => this.#addBlock(block, this.#reach[index]));
    // A variable that no constraint holds stays where it is, unless it has a cost.
    for (let at = 0; at < this.#M.length; at += this.#size + 1) this.#M[at] ||= Number.EPSILON;
    return LIFTS.some((lift) => factorCholesky(this.#L, this.#M, this.#size, lift));
  }

  /** x ← M⁻¹ x */
  solve(x: Float64Array): void {
    solveLower(this.#L, this.#size, x);
    solveLowerTransposed(this.#L, this.#size, x);
  }

  #addBlock(block: Block, reach: number[]): void {
    const { F } = block;
    const { terms } = F;
    for (let first = 0; first < terms.length; first++) {
      F.onPattern.fill(0, 0, reach[first]);
      for (const cross of terms[first].crosses) this.#addCross(block, cross, reach[first]);
      const i = terms[first].variable;
      for (let second = first; second < terms.length; second++) {
        const j = terms[second].variable;
        this.#M[Math.max(i, j) * this.#size + Math.min(i, j)] += F.innerProduct(terms[second]);
      }
    }
  }

  /** Adds G + Gᵀ for G = X⁻¹ (e aᵀ + a eᵀ) Y, but only at the places where it will be read. */
  #addCross(
    { size, F, inverseX, Y }: Block,
    { pivot, indices, values }: Cross,
    reach: number,
  ): void {
    const f = this.#factors;
    for (let k = 0, row = 0; k < size; k++, row += size) {
      let inverseXa = 0;
      let Ya = 0;
      for (let t = 0; t < indices.length; t++) {
        inverseXa += values[t] * inverseX[row + indices[t]];
        Ya += values[t] * Y[row + indices[t]];
      }
      f[4 * k] = inverseX[row + pivot];
      f[4 * k + 1] = Y[row + pivot];
      f[4 * k + 2] = inverseXa;
      f[4 * k + 3] = Ya;
    }
    const { rows, columns, onPattern } = F;
    for (let k = 0; k < reach; k++) {
      const p = 4 * rows[k];
      const q = 4 * columns[k];
      onPattern[k] +=
        f[p] * f[q + 3] + f[p + 3] * f[q] + (f[p + 1] * f[q + 2] + f[p + 2] * f[q + 1]);
    }
  }
}
