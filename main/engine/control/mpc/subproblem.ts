import type { Design } from '../../design/design.ts';
import { flatten } from '../../linalg/flat.ts';
import { Network } from '../../model/network.ts';
import type { Plan } from '../prediction.ts';
import { LeastDistance } from '../qp/least-distance.ts';
import type { Situation } from '../situation.ts';
import { LinearisedCost } from './linearised-cost.ts';
import { Riccati } from './riccati.ts';
import { MPC_SETTINGS } from './settings.ts';
import { hardValue, StageRows } from './stage-rows.ts';

/** The penalty on a path limit under a region's law, in the units of its cost. */
export function pathPenaltyOf({ model, laws }: Design, region: number): number {
  return MPC_SETTINGS.pathPenalty * Math.max(...laws[region].P.diag().slice(model.n));
}

/** The plan, its start and its region, about which a subproblem is taken. */
export interface Iterate {
  plan: Plan;
  start: Situation;
  region: number;
}

/**
 * The Gauss-Newton model of the NMPC's problem about a plan. In the coordinates of its Riccati
 * factors it is a least-distance problem, whose rows are the plan's limits.
 */
export class Subproblem {
  readonly qp: LeastDistance;
  /** Of the latest solution: the change of the plan's inputs. */
  readonly step: Float64Array;
  readonly #network: Network;
  readonly #riccati: Riccati;
  readonly #rows: StageRows;
  readonly #cost: LinearisedCost;
  readonly #descent: Float64Array;
  readonly #window: Float64Array;
  /** What the Riccati factors were made for. */
  readonly #factorised: { region: number; multiplier: number; v: Float64Array };
  readonly #regions: { P: Float64Array; pathPenalty: number }[];

  constructor(design: Design, horizon: number) {
    this.#network = new Network(design.model);
    this.#riccati = new Riccati(design, horizon);
    const rows = (this.#rows = new StageRows(design, this.#riccati));
    this.#cost = new LinearisedCost(design);
    this.#descent = new Float64Array(rows.trajectory.length);
    this.#window = new Float64Array(design.model.n + 2 * design.model.m);
    this.#regions = design.laws.map(({ P }, region) => ({
      P: flatten(P),
      pathPenalty: pathPenaltyOf(design, region),
    }));
    this.#factorised = {
      region: 0,
      multiplier: NaN,
      v: new Float64Array(horizon * design.model.nu),
    };
    this.step = new Float64Array(design.model.m * horizon);
    const rowCount = horizon * (rows.pathLimits.length + rows.hardLimits.length);
    this.qp = new LeastDistance(this.step.length, rowCount, rows);
  }

  linearise({ plan, start, region }: Iterate): void {
    const { pathLimits, hardLimits } = this.#rows;
    let soft = 0;
    let hard = plan.path.length;
    this.qp.penalty.fill(this.#regions[region].pathPenalty, 0, plan.path.length);
    for (let k = 0; k < plan.stages.length; k++) {
      const { u, v } = plan.stages[k];
      const before = k === 0 ? start.anchor : plan.stages[k - 1].u;
      this.#network.differentiate(v);
      this.#riccati.F[k].set(this.#network.F);
      this.#rows.linearise(k, this.#network);
      for (const limit of pathLimits) this.#bound(soft, limit, plan.path[soft++]);
      for (const limit of hardLimits) this.#bound(hard++, limit, hardValue(limit, before, 0, u, 0));
    }
  }

  /**
   * Solves it with the terminal cost counted 1 + multiplier times. Returns the ξᵀPξ that the
   * solution predicts at the end, or NaN on failure.
   */
  solve({ plan, start, region }: Iterate, multiplier: number): number {
    const { P } = this.#regions[region];
    const { trajectory } = this.#rows;
    const { n, m } = this.#network.model;
    if (!this.#hasFactors(plan, region, multiplier) && !this.#factorise(plan, region, multiplier))
      return NaN;
    this.#cost.writeDescent(plan, start.u, P, 1 + multiplier, this.#descent);
    this.#riccati.pullBack(this.#descent, plan.stages.length - 1, this.qp.x);
    if (!this.qp.solve()) return NaN;
    for (let k = 0; k < plan.stages.length; k++) {
      for (let i = 0; i < m; i++) this.step[k * m + i] = trajectory[(k + 1) * (n + m) + i];
    }
    return this.#cost.terminalAfter(plan, trajectory, P);
  }

  /**
   * Writes a trial's input k, `length` of the way from the plan to the latest solution. It has
   * feedback on the trial's own state, or an unstable model would stray from the linear prediction.
   */
  steer(trial: Plan, plan: Plan, k: number, length: number): void {
    const { n, m } = this.#network.model;
    const window = this.#window;
    for (let i = 0; i < m; i++)
      window[i] = k === 0 ? 0 : trial.stages[k - 1].u[i] - plan.stages[k - 1].u[i];
    for (let i = 0; i < n; i++)
      window[m + i] = k === 0 ? 0 : trial.stages[k - 1].x[i] - plan.stages[k - 1].x[i];
    this.#riccati.solveInput(k, this.qp.x, length, window, 0);
    for (let i = 0; i < m; i++) trial.stages[k].u[i] = plan.stages[k].u[i] + window[n + m + i];
  }

  /** The stage costs' curvature along the latest solution. */
  curvature(): number {
    return this.#cost.curvature(this.#rows.trajectory, this.#riccati.F.length);
  }

  /** Factors of a nearby Hessian change the way to the optimum a little, and the optimum not at all. */
  #hasFactors({ stages }: Plan, region: number, multiplier: number): boolean {
    const factorised = this.#factorised;
    if (region !== factorised.region || multiplier !== factorised.multiplier) return false;
    for (let k = 0, at = 0; k < stages.length; k++) {
      const { v } = stages[k];
      for (let i = 0; i < v.length; i++)
        if (!(Math.abs(v[i] - factorised.v[at++]) <= MPC_SETTINGS.factorDrift)) return false;
    }
    return true;
  }

  #factorise({ stages }: Plan, region: number, multiplier: number): boolean {
    const isDefinite = this.#riccati.factorise(this.#regions[region].P, 1 + multiplier);
    this.#factorised.region = region;
    this.#factorised.multiplier = isDefinite ? multiplier : NaN;
    stages.forEach(({ v }, k) => this.#factorised.v.set(v, k * v.length));
    return isDefinite;
  }

  #bound(row: number, { lo, hi }: { lo: number; hi: number }, value: number): void {
    this.qp.lo[row] = lo - value;
    this.qp.hi[row] = hi - value;
  }
}
