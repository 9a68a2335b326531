import { addScaled, dot } from '../../linalg/flat.ts';

/** A normal with less than this share of its squared length free is a combination of the active ones. */
const DEPENDENCE = 1e-20;
/** Below this share, cancellation has cost digits, and a second projection restores them. */
const CANCELLATION = 0.01;

/** Where a column of a packed upper triangle starts. */
const columnAt = (column: number): number => (column * (column + 1)) / 2;

/** The thin factors N = Q R of the active normals N, updated as one is added or dropped. */
export class ActiveFactors {
  /** The number of active normals. */
  count = 0;
  /** Of the latest `examine`: the primal direction, and how fast each active multiplier falls. */
  readonly z: Float64Array;
  readonly r: Float64Array;
  /** Qᵀ, so that a column of Q is contiguous. */
  readonly #Qt: Float64Array;
  readonly #R: Float64Array;
  /** Qᵀ times the normal of the latest `examine`. */
  readonly #d: Float64Array;

  constructor(size: number) {
    this.#Qt = new Float64Array(size * size);
    this.#R = new Float64Array(columnAt(size));
    [this.z, this.r, this.#d] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Splits a normal into z + N r, and returns zᵀ z: 0 when it depends on the active ones. */
  examine(normal: Float64Array): number {
    const { z, r } = this;
    const whole = dot(normal, normal);
    z.set(normal);
    this.#d.fill(0);
    let free = this.#project();
    if (free < CANCELLATION * whole) free = this.#project();
    r.set(this.#d);
    for (let j = this.count - 1; j >= 0; j--) {
      r[j] /= this.#R[columnAt(j) + j];
      addScaled(r, 0, -r[j], this.#R, columnAt(j), j);
    }
    return this.count < z.length && free > DEPENDENCE * whole ? free : 0;
  }

  /** Makes the normal of the latest `examine` active. */
  add(): void {
    const { z, count } = this;
    const length = Math.sqrt(dot(z, z));
    for (let i = 0; i < z.length; i++) this.#Qt[count * z.length + i] = z[i] / length;
    for (let i = 0; i < count; i++) this.#R[columnAt(count) + i] = this.#d[i];
    this.#R[columnAt(count) + count] = length;
    this.count++;
  }

  /** Each later column moves one to the left, once a rotation has cleared its last entry. */
  drop(position: number): void {
    const size = this.z.length;
    const R = this.#R;
    for (let i = position; i + 1 < this.count; i++) {
      const at = columnAt(i + 1) + i;
      const length = Math.sqrt(R[at] * R[at] + R[at + 1] * R[at + 1]);
      const cos = R[at] / length;
      const sin = R[at + 1] / length;
      for (let j = i + 1; j < this.count; j++) rotate(R, columnAt(j) + i, 1, cos, sin);
      for (let j = 0; j < size; j++) rotate(this.#Qt, i * size + j, size, cos, sin);
      R.copyWithin(columnAt(i), columnAt(i + 1), at + 1);
    }
    this.count--;
  }

  /** Moves the part of z that lies along Q into d, and returns the squared length of the rest. */
  #project(): number {
    const { z } = this;
    const Qt = this.#Qt;
    for (let i = 0; i < this.count; i++) {
      let along = 0;
      for (let j = 0; j < z.length; j++) along += Qt[i * z.length + j] * z[j];
      this.#d[i] += along;
      addScaled(z, 0, -along, Qt, i * z.length, z.length);
    }
    return dot(z, z);
  }
}

/** A plane rotation of the entries at `at` and `at + apart`. */
function rotate(a: Float64Array, at: number, apart: number, cos: number, sin: number): void {
  const first = a[at];
  a[at] = cos * first + sin * a[at + apart];
  a[at + apart] = cos * a[at + apart] - sin * first;
}
