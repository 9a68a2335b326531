import type { Design } from '../design/design.ts';
import { nearestByOutput } from '../design/operating-points.ts';
import { addProduct, flatten } from '../linalg/flat.ts';
import { Network } from '../model/network.ts';
import { SteadyStateSolver } from '../model/steady-state.ts';
import type { LevelTable } from '../sets/level-table.ts';

/** Estimates the state and a constant output disturbance, η = [x; offset] (Theorem 6). */
export class StateObserver {
  readonly eta: Float64Array;
  readonly x: Float64Array;
  /** The estimate one sample ago. */
  readonly before: Float64Array;
  /** The latest measurement, with the prediction in the place of a missing one. */
  readonly y: Float64Array;
  readonly #offset: Float64Array;
  readonly #innovation: Float64Array;
  readonly #network: Network;
  readonly #rest: SteadyStateSolver;
  readonly #L: Float64Array;
  readonly #Lt: Float64Array;

  constructor({ model, L, Lt }: Design) {
    const { n, p } = model;
    this.eta = new Float64Array(n + p);
    this.x = this.eta.subarray(0, n);
    this.#offset = this.eta.subarray(n);
    this.before = new Float64Array(n);
    this.y = new Float64Array(p);
    this.#innovation = new Float64Array(p);
    this.#network = new Network(model);
    this.#rest = new SteadyStateSolver(model);
    this.#L = flatten(L);
    this.#Lt = flatten(Lt);
  }

  /** Takes the plant to be at rest at (u, y), so that the first move has no bump. */
  startAtRest(
    u: Float64Array,
    y: Float64Array,
    d: Float64Array,
    anchors: LevelTable['anchors'],
  ): void {
    const rest = this.#rest;
    const anchor = nearestByOutput(anchors, y);
    rest.d.set(d);
    rest.startFrom(anchor);
    // Of an unstable model's several rests for one input, the output tells which is meant.
    if (!rest.solveForOutput(y)) rest.startFrom(anchor);
    this.before.set(rest.x);
    rest.u.set(u);
    if (rest.solveForInput()) this.before.set(rest.x);
    this.x.set(this.before);
    this.#network.output(this.x, this.#offset);
    for (let i = 0; i < y.length; i++) this.#offset[i] = y[i] - this.#offset[i];
  }

  /** e = y − C x̂ − by − offset. A missing measurement skips its correction. */
  measure(y: Float64Array): void {
    this.#network.output(this.x, this.y);
    for (let i = 0; i < y.length; i++) {
      const predicted = this.y[i] + this.#offset[i];
      this.y[i] = Number.isNaN(y[i]) ? predicted : y[i];
      this.#innovation[i] = this.y[i] - predicted;
    }
  }

  /** ŝ = σ(v + L̃ e) and η̂⁺ = [f(x̂, u, ŝ); offset] + L e, once the input that was applied is known. */
  advance(u: Float64Array, d: Float64Array): void {
    const { layer } = this.#network;
    this.before.set(this.x);
    this.#network.writeDrive(this.before, u, d, layer.drive);
    addProduct(layer.drive, this.#Lt, this.#innovation);
    layer.solve();
    this.#network.advance(this.before, u, d, this.x);
    addProduct(this.eta, this.#L, this.#innovation);
  }
}
