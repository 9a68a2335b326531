import { addScaled, dot, maxNorm } from '../../linalg/flat.ts';
import { ActiveFactors } from './active-factors.ts';

const FEASIBILITY = 1e-10;
const PIVOTS_PER_ROW = 10;

/** Linear functions of x. They are asked for and not stored, so their owner can use their structure. */
export interface Rows {
  /** Writes every row's value at x. */
  evaluate(x: Float64Array, values: Float64Array): void;
  /** Writes one row's gradient. */
  writeNormal(row: number, normal: Float64Array): void;
}

/**
 * Minimises ½ |x − x₀|² + Σ penalty · (how far a row is outside [lo, hi]) by Goldfarb and Idnani's
 * dual active-set method. An infinite penalty makes a row hard. The caller fills the public arrays.
 *
 * A soft side needs no slack variable. Its multiplier is capped at the penalty, and since
 * ρ max(0, t) = ρ t + ρ max(0, −t), on reaching the cap it turns into the opposite constraint
 * with a multiplier of zero. Sides are numbered 2 · row for `lo` and 2 · row + 1 for `hi`.
 */
export class LeastDistance {
  /** x₀ before `solve`, and the solution after it. */
  readonly x: Float64Array;
  readonly lo: Float64Array;
  readonly hi: Float64Array;
  readonly penalty: Float64Array;
  readonly #rows: Rows;
  readonly #values: Float64Array;
  readonly #normal: Float64Array;
  readonly #factors: ActiveFactors;
  readonly #active: Int32Array;
  readonly #isActive: Uint8Array;
  readonly #isFlipped: Uint8Array;
  readonly #multiplier: Float64Array;
  #pivotsLeft = 0;

  constructor(size: number, rowCount: number, rows: Rows) {
    this.x = new Float64Array(size);
    this.lo = new Float64Array(rowCount).fill(-Infinity);
    this.hi = new Float64Array(rowCount).fill(Infinity);
    this.penalty = new Float64Array(rowCount).fill(Infinity);
    this.#rows = rows;
    this.#values = new Float64Array(rowCount);
    this.#normal = new Float64Array(size);
    this.#factors = new ActiveFactors(size);
    this.#active = new Int32Array(size);
    this.#isActive = new Uint8Array(2 * rowCount);
    this.#isFlipped = new Uint8Array(2 * rowCount);
    this.#multiplier = new Float64Array(2 * rowCount);
  }

  /**
   * False if the hard rows contradict each other or the numbers are beyond repair.
   * Otherwise the rows were last evaluated at the solution.
   */
  solve(): boolean {
    this.#isActive.fill(0);
    this.#isFlipped.fill(0);
    this.#multiplier.fill(0);
    this.#factors.count = 0;
    this.#pivotsLeft = PIVOTS_PER_ROW * (this.lo.length + this.x.length);
    for (let side = this.#mostViolated(); side >= 0; side = this.#mostViolated()) {
      if (!this.#enforce(side)) return false;
    }
    return Number.isFinite(maxNorm(this.x));
  }

  /** The size of a row's multiplier at the solution. */
  multiplierOf(row: number): number {
    let total = 0;
    for (let side = 2 * row; side < 2 * row + 2; side++) {
      total += this.#isFlipped[side]
        ? this.penalty[row] - this.#multiplier[side]
        : this.#multiplier[side];
    }
    return total;
  }

  /** +1 if the side asks for its row to be larger, −1 if smaller. */
  #signOf(side: number): number {
    return (side & 1) === this.#isFlipped[side] ? 1 : -1;
  }

  #violationOf(side: number): number {
    const row = side >> 1;
    return this.#signOf(side) * ((side & 1 ? this.hi : this.lo)[row] - this.#values[row]);
  }

  #mostViolated(): number {
    let worst = -1;
    let largest = FEASIBILITY;
    this.#rows.evaluate(this.x, this.#values);
    for (let side = 0; side < 2 * this.lo.length; side++) {
      const violation = this.#violationOf(side);
      if (!(violation > largest) || this.#isActive[side]) continue;
      largest = violation;
      worst = side;
    }
    return worst;
  }

  /** Raises one side's multiplier until the side holds or the multiplier reaches its cap. */
  #enforce(side: number): boolean {
    const factors = this.#factors;
    const normal = this.#normal;
    let violation = this.#violationOf(side);
    this.#rows.writeNormal(side >> 1, normal);
    if (this.#signOf(side) < 0) for (let i = 0; i < normal.length; i++) normal[i] = -normal[i];
    while (this.#pivotsLeft-- > 0) {
      const curvature = factors.examine(normal);
      const toHold = curvature > 0 ? violation / curvature : Infinity;
      const toCap = this.penalty[side >> 1] - this.#multiplier[side];
      const blocker = this.#firstBlocker();
      const length = Math.min(toHold, toCap, blocker < 0 ? Infinity : this.#roomOf(blocker));
      if (!(length < Infinity)) return false;
      if (curvature > 0) addScaled(this.x, 0, length, factors.z, 0, this.x.length);
      violation -= length * curvature;
      for (let i = 0; i < factors.count; i++)
        this.#multiplier[this.#active[i]] -= length * factors.r[i];
      this.#multiplier[side] += length;
      if (length === toHold) {
        this.#active[factors.count] = side;
        this.#isActive[side] = 1;
        factors.add();
        return true;
      }
      if (length === toCap) {
        this.#release(side, true);
        return true;
      }
      this.#release(this.#active[blocker], factors.r[blocker] < 0);
      this.#active.copyWithin(blocker, blocker + 1, factors.count);
      factors.drop(blocker);
    }
    return false;
  }

  /** How long a step takes an active multiplier to zero or to its cap. */
  #roomOf(position: number): number {
    const side = this.#active[position];
    const rate = this.#factors.r[position];
    if (rate === 0) return Infinity;
    const distance =
      rate > 0 ? this.#multiplier[side] : this.penalty[side >> 1] - this.#multiplier[side];
    return Math.max(distance, 0) / Math.abs(rate);
  }

  #firstBlocker(): number {
    let blocker = -1;
    let shortest = Infinity;
    for (let position = 0; position < this.#factors.count; position++) {
      const room = this.#roomOf(position);
      if (!(room < shortest)) continue;
      shortest = room;
      blocker = position;
    }
    return blocker;
  }

  #release(side: number, isAtCap: boolean): void {
    this.#isActive[side] = 0;
    this.#multiplier[side] = 0;
    if (isAtCap) this.#isFlipped[side] ^= 1;
  }
}

/** Rows that are simply listed, each by its normal. */
export function listedRows(normals: readonly (readonly number[])[]): Rows {
  return {
    evaluate(x, values) {
      for (let row = 0; row < normals.length; row++) values[row] = dot(normals[row], x);
    },
    writeNormal: (row, normal) => normal.set(normals[row]),
  };
}
