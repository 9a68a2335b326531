import type { Design } from '../design/design.ts';
import { sideName, type Slab } from '../design/limits.ts';
import { dot, flatten, weightedSquare } from '../linalg/flat.ts';
import { Network } from '../model/network.ts';
import { ImplicitLaw, type Stage } from './implicit-law.ts';
import { InputLimiter } from './input-limiter.ts';
import type { Situation } from './situation.ts';

/** A soft limit counts as kept when it is broken by less than this share of its span. */
export const PATH_TOLERANCE = 1e-7;

/** A limit along the horizon that may give way: on the outputs, or on v for a regional observer. */
export interface PathLimit extends Slab {
  on: 'y' | 'v';
}

export function pathLimitsOf({ limits, safeBox }: Design): PathLimit[] {
  const observer = safeBox.lo.map((lo, i) => ({
    name: "the observer's region",
    normal: safeBox.lo.map((_, j) => (i === j ? 1 : 0)),
    lo,
    hi: safeBox.hi[i],
    on: 'v' as const,
  }));
  return [...limits.outputs.map((slab) => ({ ...slab, on: 'y' as const })), ...observer].filter(
    ({ lo, hi }) => lo > -Infinity || hi < Infinity,
  );
}

export function excessOver({ lo, hi }: Slab, value: number): number {
  return Math.max(0, lo - value, value - hi);
}

export function nameOfBroken(limit: PathLimit, value: number): string {
  return limit.on === 'y' ? sideName(limit, value > limit.hi) : limit.name;
}

/** A sequence of inputs and what the model makes of it. `stages[k]` is the result of input k. */
export class Plan {
  readonly inputs: Float64Array;
  readonly stages: (Stage & { y: Float64Array })[];
  /** The value of each path limit at each stage. */
  readonly path: Float64Array;
  /** Stage costs and terminal cost together. */
  cost = NaN;
  /** ξᵀPξ at the end. */
  terminal = NaN;
  /** The largest excess over a path limit, and where in `path` it is. */
  excess = NaN;
  worst = 0;

  /** Every array above is a view of this one. */
  readonly #memory: Float64Array;

  constructor(design: Design, horizon: number) {
    const { n, m, p, nu } = design.model;
    const limits = pathLimitsOf(design).length;
    this.#memory = new Float64Array(horizon * (m + limits + 2 * (nu + n + p)));
    let used = 0;
    const take = (length: number): Float64Array => this.#memory.subarray(used, (used += length));
    this.inputs = take(horizon * m);
    this.path = take(horizon * limits);
    this.stages = Array.from({ length: horizon }, (_, k) => ({
      u: this.inputs.subarray(k * m, (k + 1) * m),
      v: take(nu),
      s: take(nu),
      x: take(n),
      y: take(p),
      xi: take(n + p),
    }));
  }

  get last(): Stage {
    return this.stages[this.stages.length - 1];
  }

  copyFrom(other: Plan): void {
    this.#memory.set(other.#memory);
    ({ cost: this.cost, terminal: this.terminal, excess: this.excess, worst: this.worst } = other);
  }
}

/** Runs plans on the model. */
export class Predictor {
  readonly pathLimits: PathLimit[];
  readonly laws: ImplicitLaw[];
  readonly #network: Network;
  readonly #limiter: InputLimiter;
  readonly #Q: Float64Array;
  readonly #R: Float64Array;
  readonly #move: Float64Array;

  constructor(design: Design) {
    this.pathLimits = pathLimitsOf(design);
    this.#network = new Network(design.model);
    this.laws = design.laws.map((law) => new ImplicitLaw(this.#network, law));
    this.#limiter = new InputLimiter(design.limits);
    this.#Q = flatten(design.Q);
    this.#R = flatten(design.R);
    this.#move = new Float64Array(design.model.m);
  }

  /** Completes a plan from its first `given` inputs with the region's law, within the hard limits. */
  run(plan: Plan, start: Situation, region: number, given: number): void {
    for (let k = 0; k < plan.stages.length; k++) {
      const before = k === 0 ? start : plan.stages[k - 1];
      if (k >= given) this.laws[region].solve(before, start.d, plan.stages[k].u);
      this.runStage(plan, start, region, k);
    }
  }

  /** Limits the input of stage k and runs it. Stages come in order, and the last completes the plan. */
  runStage(plan: Plan, start: Situation, region: number, k: number): void {
    const stage = plan.stages[k];
    const before = k === 0 ? start : plan.stages[k - 1];
    if (k === 0) plan.cost = plan.excess = 0;
    this.#limiter.apply(stage.u, k === 0 ? start.anchor : before.u);
    for (let i = 0; i < stage.u.length; i++) this.#move[i] = stage.u[i] - before.u[i];
    plan.cost += weightedSquare(this.#Q, before.xi) + weightedSquare(this.#R, this.#move);
    this.#advance(before.x, stage, start);
    this.#measurePath(plan, k);
    if (stage !== plan.last) return;
    plan.terminal = weightedSquare(this.laws[region].P, stage.xi);
    plan.cost += plan.terminal;
  }

  #advance(x: Float64Array, stage: Plan['stages'][number], start: Situation): void {
    const network = this.#network;
    network.step(x, stage.u, start.d, stage.x);
    for (let i = 0; i < stage.v.length; i++) {
      stage.v[i] = network.layer.v[i];
      stage.s[i] = network.layer.s[i];
    }
    for (let i = 0; i < x.length; i++) {
      stage.x[i] += start.w[i];
      stage.xi[i] = stage.x[i] - x[i];
    }
    network.output(stage.x, stage.y);
    for (let i = 0; i < stage.y.length; i++) {
      stage.y[i] += start.outputOffset[i];
      stage.xi[x.length + i] = stage.y[i] - start.setpoint[i];
    }
  }

  #measurePath(plan: Plan, k: number): void {
    let at = k * this.pathLimits.length;
    for (const limit of this.pathLimits) {
      plan.path[at] = dot(limit.normal, limit.on === 'y' ? plan.stages[k].y : plan.stages[k].v);
      const excess = excessOver(limit, plan.path[at]);
      if (excess > plan.excess) {
        plan.excess = excess;
        plan.worst = at;
      }
      at++;
    }
  }
}
