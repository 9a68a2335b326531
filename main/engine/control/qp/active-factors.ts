import { addScaled } from '../../linalg/flat.ts';

/** A normal with less than this share of its squared length free is a combination of the active ones. */
const DEPENDENCE = 1e-20;

/**
 * The factors of Goldfarb and Idnani's method. With H = L Lᵀ and the active normals N,
 * L⁻¹ N = Q [R; 0] and J = L⁻ᵀ Q. Adding or dropping a normal updates them by plane rotations.
 */
export class ActiveFactors {
  /** The number of active normals. */
  count = 0;
  /** Of the latest `examine`: the primal direction, and how fast each active multiplier falls. */
  readonly z: Float64Array;
  readonly r: Float64Array;
  readonly #size: number;
  readonly #L: Float64Array;
  /** Jᵀ, so that a column of J is contiguous. */
  readonly #Jt: Float64Array;
  readonly #R: Float64Array;
  readonly #d: Float64Array;
  #hasInverse = false;

  constructor(size: number) {
    this.#size = size;
    [this.#L, this.#Jt, this.#R] = [0, 1, 2].map(() => new Float64Array(size * size));
    [this.z, this.r, this.#d] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Factorises H from its lower triangle and writes x = −H⁻¹ g. False if H is not positive definite. */
  start(H: Float64Array, g: Float64Array, x: Float64Array): boolean {
    const size = this.#size;
    const L = this.#L;
    this.count = 0;
    this.#hasInverse = false;
    for (let i = 0; i < size; i++) {
      let forward = -g[i];
      for (let j = 0; j <= i; j++) {
        let rest = H[i * size + j];
        for (let k = 0; k < j; k++) rest -= L[i * size + k] * L[j * size + k];
        if (j === i && !(rest > 0)) return false;
        L[i * size + j] = j === i ? Math.sqrt(rest) : rest / L[j * size + j];
        if (j < i) forward -= L[i * size + j] * x[j];
      }
      x[i] = forward / L[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= L[i * size + i];
      for (let j = 0; j < i; j++) x[j] -= L[i * size + j] * x[i];
    }
    return true;
  }

  /**
   * Works out `z` and `r` for the normal sign · rows[at + first … at + last), and returns zᵀ normal:
   * 0 when the normal depends on the active ones.
   */
  examine(rows: Float64Array, at: number, first: number, last: number, sign: number): number {
    const size = this.#size;
    const Jt = this.#Jt;
    const d = this.#d;
    if (!this.#hasInverse) this.#invert();
    let whole = 0;
    let free = 0;
    this.z.fill(0);
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = first; j < last; j++) sum += Jt[i * size + j] * rows[at + j];
      d[i] = sign * sum;
      whole += sum * sum;
      if (i < this.count) continue;
      free += sum * sum;
      addScaled(this.z, 0, d[i], Jt, i * size, size);
    }
    for (let i = this.count - 1; i >= 0; i--) {
      let rest = d[i];
      for (let j = i + 1; j < this.count; j++) rest -= this.#R[i * size + j] * this.r[j];
      this.r[i] = rest / this.#R[i * size + i];
    }
    return free > DEPENDENCE * whole ? free : 0;
  }

  /** Makes the normal of the latest `examine` active. */
  add(): void {
    const d = this.#d;
    for (let i = this.#size - 1; i > this.count; i--) {
      if (d[i] === 0) continue;
      const length = Math.sqrt(d[i - 1] * d[i - 1] + d[i] * d[i]);
      this.#rotate(this.#Jt, i - 1, 0, this.#size, d[i - 1] / length, d[i] / length);
      d[i - 1] = length;
    }
    for (let i = 0; i <= this.count; i++) this.#R[i * this.#size + this.count] = d[i];
    this.count++;
  }

  drop(position: number): void {
    const size = this.#size;
    const R = this.#R;
    this.count--;
    for (let i = 0; i <= this.count; i++) {
      R.copyWithin(i * size + position, i * size + position + 1, i * size + this.count + 1);
    }
    for (let i = position; i < this.count; i++) {
      const top = R[i * size + i];
      const below = R[(i + 1) * size + i];
      const length = Math.sqrt(top * top + below * below);
      this.#rotate(R, i, i, this.count, top / length, below / length);
      this.#rotate(this.#Jt, i, 0, size, top / length, below / length);
    }
  }

  /** Jᵀ = L⁻¹. Most steps have no active limit and never need it. */
  #invert(): void {
    const size = this.#size;
    const Jt = this.#Jt.fill(0);
    for (let i = 0; i < size; i++) {
      const scale = 1 / this.#L[i * size + i];
      Jt[i * size + i] = scale;
      for (let k = 0; k < i; k++)
        addScaled(Jt, i * size, -scale * this.#L[i * size + k], Jt, k * size, k + 1);
    }
    this.#hasInverse = true;
  }

  /** Rotates rows `row` and `row + 1` over the columns from `first` up to `last`. */
  #rotate(
    a: Float64Array,
    row: number,
    first: number,
    last: number,
    cos: number,
    sin: number,
  ): void {
    const size = this.#size;
    for (let at = row * size + first; at < row * size + last; at++) {
      const top = a[at];
      a[at] = cos * top + sin * a[at + size];
      a[at + size] = cos * a[at + size] - sin * top;
    }
  }
}
