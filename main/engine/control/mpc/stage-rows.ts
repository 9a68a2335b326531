import type { Design } from '../../design/design.ts';
import { addScaled } from '../../linalg/flat.ts';
import type { Network } from '../../model/network.ts';
import { type PathLimit, pathLimitsOf } from '../prediction.ts';
import type { Rows } from '../qp/least-distance.ts';
import type { Riccati } from './riccati.ts';

/** A limit that never gives way, on [u⁻; u]: a slab of the input polytope, or a move. */
export interface HardLimit {
  onBefore: number[];
  onInput: number[];
  lo: number;
  hi: number;
}

export function hardLimitsOf({ limits: { inputs, maxMove } }: Design): HardLimit[] {
  const along = (axis: number, entry: number): number[] =>
    maxMove.map((_, i) => (i === axis ? entry : 0));
  return [
    ...inputs.map(({ normal, lo, hi }) => ({
      onBefore: maxMove.map(() => 0),
      onInput: normal,
      lo,
      hi,
    })),
    ...maxMove.map((move, i) => ({
      onBefore: along(i, -1),
      onInput: along(i, 1),
      lo: -move,
      hi: move,
    })),
  ].filter(({ lo, hi }) => lo > -Infinity || hi < Infinity);
}

/** A hard limit's value, where the two inputs lie in arrays from the given places on. */
export function hardValue(
  { onBefore, onInput }: HardLimit,
  before: Float64Array,
  beforeAt: number,
  u: Float64Array,
  uAt: number,
): number {
  let value = 0;
  for (let i = 0; i < onInput.length; i++)
    value += onBefore[i] * before[beforeAt + i] + onInput[i] * u[uAt + i];
  return value;
}

/**
 * A plan's limits as functions of the coordinates η: the path limits of every stage, then the hard
 * limits of every stage. Each is a row over its stage's window of the trajectory (see `Riccati`).
 */
export class StageRows implements Rows {
  readonly pathLimits: PathLimit[];
  readonly hardLimits: HardLimit[];
  /** Of the latest `evaluate`. */
  readonly trajectory: Float64Array;
  readonly #riccati: Riccati;
  readonly #pathRows: Float64Array;
  readonly #gradient: Float64Array;
  readonly #n: number;
  readonly #m: number;

  constructor(design: Design, riccati: Riccati) {
    const { n, m } = design.model;
    const horizon = riccati.F.length;
    this.pathLimits = pathLimitsOf(design);
    this.hardLimits = hardLimitsOf(design);
    this.trajectory = new Float64Array((horizon + 1) * (n + m));
    this.#riccati = riccati;
    this.#pathRows = new Float64Array(horizon * this.pathLimits.length * (n + m));
    this.#gradient = new Float64Array(this.trajectory.length);
    this.#n = n;
    this.#m = m;
  }

  /** Takes the path limits' derivatives over [δx; δu] from a network just differentiated at stage k. */
  linearise(k: number, { F, T, weights: { C } }: Network): void {
    const n = this.#n;
    const size = n + this.#m;
    const rows = this.#pathRows;
    let at = k * this.pathLimits.length * size;
    for (const { on, normal } of this.pathLimits) {
      for (let j = 0; j < size; j++) rows[at + j] = 0;
      for (let i = 0; i < normal.length; i++) {
        if (on === 'v') addScaled(rows, at, normal[i], T, i * size, size);
        else
          for (let j = 0; j < n; j++)
            addScaled(rows, at, normal[i] * C[i * n + j], F, j * size, size);
      }
      at += size;
    }
  }

  evaluate(eta: Float64Array, values: Float64Array): void {
    const { trajectory } = this;
    const m = this.#m;
    const size = this.#n + m;
    const end = trajectory.length - size;
    this.#riccati.expand(eta, trajectory);
    let row = 0;
    for (let at = 0; at < end; at += size) {
      for (let limit = 0; limit < this.pathLimits.length; limit++, row++) {
        let value = 0;
        for (let j = 0; j < size; j++)
          value += this.#pathRows[row * size + j] * trajectory[at + m + j];
        values[row] = value;
      }
    }
    for (let at = 0; at < end; at += size) {
      for (const limit of this.hardLimits)
        values[row++] = hardValue(limit, trajectory, at, trajectory, at + size);
    }
  }

  writeNormal(row: number, normal: Float64Array): void {
    const size = this.#n + this.#m;
    const gradient = this.#gradient.fill(0);
    const hardRow = row - this.#riccati.F.length * this.pathLimits.length;
    const k = Math.floor(
      hardRow < 0 ? row / this.pathLimits.length : hardRow / this.hardLimits.length,
    );
    if (hardRow < 0) {
      addScaled(gradient, k * size + this.#m, 1, this.#pathRows, row * size, size);
    } else {
      const { onBefore, onInput } = this.hardLimits[hardRow % this.hardLimits.length];
      gradient.set(onBefore, k * size);
      gradient.set(onInput, (k + 1) * size);
    }
    this.#riccati.pullBack(gradient, k, normal);
  }
}
