import type { Design } from '../../design/design.ts';
import { maxNorm } from '../../linalg/flat.ts';
import type { TerminalSet } from '../../sets/terminal-set.ts';
import { excessOver, Plan, type Predictor } from '../prediction.ts';
import type { Situation } from '../situation.ts';
import { MPC_SETTINGS } from './settings.ts';
import { type Iterate, Subproblem } from './subproblem.ts';
import { solveWithTerminalSet } from './terminal-multiplier.ts';

/** Powell's rule: a merit weight stays above its multiplier, and forgets a larger one slowly. */
function nextWeight(weight: number, multiplier: number, penalty: number): number {
  const needed = 1.5 * multiplier;
  return Math.min(penalty, Math.max(needed, (weight + needed) / 2));
}

/** Gauss-Newton SQP with a line search. Every iterate keeps the input and move limits. */
export class Sqp {
  /** The caller runs a first plan here; `improve` leaves the last one here. */
  plan: Plan;
  #trial: Plan;
  readonly #predictor: Predictor;
  readonly #subproblem: Subproblem;
  readonly #pathWeights: Float64Array;
  #terminalWeight = 0;
  #target = Infinity;

  constructor(design: Design, horizon: number, predictor: Predictor) {
    this.plan = new Plan(design, horizon);
    this.#trial = new Plan(design, horizon);
    this.#predictor = predictor;
    this.#subproblem = new Subproblem(design, horizon);
    this.#pathWeights = new Float64Array(this.plan.path.length);
  }

  /** False if not even one subproblem could be solved. */
  improve(start: Situation, set: TerminalSet): boolean {
    const { maxIterations, stepTolerance, negligibleStep, terminalBackOff } = MPC_SETTINGS;
    const subproblem = this.#subproblem;
    this.#target = set.gamma > 0 ? set.gamma * (1 - terminalBackOff) : Infinity;
    this.#terminalWeight = 0;
    this.#pathWeights.fill(0);
    let multiplier = 0;
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      const iterate = { plan: this.plan, start, region: set.region };
      subproblem.linearise(iterate);
      multiplier = solveWithTerminalSet(subproblem, iterate, this.#target, multiplier);
      if (Number.isNaN(multiplier)) return iteration > 0;
      this.#updateWeights(multiplier);
      const change = maxNorm(subproblem.step);
      if (iteration > 0 && change <= negligibleStep) break;
      // A last, tiny step is taken untested: its gain is below rounding, but it removes any offset.
      if (change <= stepTolerance) this.#runTrial(iterate, 1);
      else if (!this.#searchLine(iterate)) break;
      this.plan = this.#trial;
      this.#trial = iterate.plan;
      if (change <= stepTolerance) break;
    }
    return true;
  }

  #updateWeights(multiplier: number): void {
    const { qp } = this.#subproblem;
    this.#terminalWeight = nextWeight(
      this.#terminalWeight,
      multiplier,
      MPC_SETTINGS.terminalPenalty,
    );
    for (let row = 0; row < this.#pathWeights.length; row++) {
      this.#pathWeights[row] = nextWeight(
        this.#pathWeights[row],
        qp.multiplierOf(row),
        qp.penalty[row],
      );
    }
  }

  /** The cost with the soft limits' exact penalties, each no heavier than it needs to be. */
  #merit(plan: Plan): number {
    const limits = this.#predictor.pathLimits;
    let merit = plan.cost + this.#terminalWeight * Math.max(0, plan.terminal - this.#target);
    for (let row = 0; row < plan.path.length; row++) {
      merit += this.#pathWeights[row] * excessOver(limits[row % limits.length], plan.path[row]);
    }
    return merit;
  }

  #searchLine(iterate: Iterate): boolean {
    const before = this.#merit(this.plan);
    const promised = MPC_SETTINGS.sufficientDecrease * this.#subproblem.curvature();
    for (let halvings = 0; halvings <= MPC_SETTINGS.maxHalvings; halvings++) {
      const length = 0.5 ** halvings;
      this.#runTrial(iterate, length);
      if (this.#merit(this.#trial) <= before - length * promised) return true;
    }
    return false;
  }

  #runTrial({ plan, start, region }: Iterate, length: number): void {
    for (let k = 0; k < plan.stages.length; k++) {
      this.#subproblem.steer(this.#trial, plan, k, length);
      this.#predictor.runStage(this.#trial, start, region, k);
    }
  }
}
