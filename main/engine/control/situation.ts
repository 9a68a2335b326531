import type { Model } from '../model/model.ts';
import { Network } from '../model/network.ts';
import type { Bias } from '../sets/terminal-set.ts';

type Values = ArrayLike<number>;

/**
 * Where a plan starts from, normalised. Predicting x⁺ = f(x, u, d) + w and y = C x + by + outputOffset
 * from here is the same as running the velocity form from ξ = [x − x⁻; y − ȳ].
 */
export class Situation implements Bias {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly d: Float64Array;
  readonly setpoint: Float64Array;
  readonly xi: Float64Array;
  readonly w: Float64Array;
  readonly outputOffset: Float64Array;
  /** The input and the neurons of the sample just ended. */
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly s: Float64Array;
  /** The input that the first move is limited from. */
  readonly anchor: Float64Array;
  readonly #network: Network;

  constructor(model: Model) {
    const { n, m, p, q } = model;
    this.#network = new Network(model);
    [this.x, this.w] = [new Float64Array(n), new Float64Array(n)];
    [this.u, this.anchor] = [new Float64Array(m), new Float64Array(m)];
    [this.y, this.setpoint, this.outputOffset] = [p, p, p].map((size) => new Float64Array(size));
    this.d = new Float64Array(q);
    this.xi = new Float64Array(n + p);
    ({ v: this.v, s: this.s } = this.#network.layer);
  }

  /** Records the step just taken: from `before`, under `u` and `d`, to `x`. */
  setPast(before: Values, u: Values, d: Values, x: Values): void {
    this.#network.step(before, u, d, this.w);
    for (let i = 0; i < x.length; i++) {
      this.w[i] = x[i] - this.w[i];
      this.xi[i] = x[i] - before[i];
    }
    this.x.set(x);
    this.u.set(u);
  }

  setPresent(y: Values, setpoint: Values, d: Values, anchor: Values): void {
    this.#network.output(this.x, this.outputOffset);
    for (let i = 0; i < y.length; i++) {
      this.outputOffset[i] = y[i] - this.outputOffset[i];
      this.xi[this.x.length + i] = y[i] - setpoint[i];
    }
    this.y.set(y);
    this.setpoint.set(setpoint);
    this.d.set(d);
    this.anchor.set(anchor);
  }

  /** The model's own next state after (x⁻, u⁻), with no disturbance: the map of Proposition 3. */
  setNominal(before: Values, u: Values, d: Values, setpoint: Values): this {
    const [x, y] = [new Float64Array(this.x.length), new Float64Array(this.y.length)];
    this.#network.step(before, u, d, x);
    this.#network.output(x, y);
    this.setPast(before, u, d, x);
    this.setPresent(y, setpoint, d, u);
    return this;
  }
}
