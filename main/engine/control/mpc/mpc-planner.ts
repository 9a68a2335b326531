import type { Design } from '../../design/design.ts';
import type { TerminalSet } from '../../sets/terminal-set.ts';
import type { Verdict } from '../controller.ts';
import { nameOfBroken, PATH_TOLERANCE, Plan, Predictor } from '../prediction.ts';
import type { Situation } from '../situation.ts';
import { CERTIFIED, type Planner, relaxed, setpointNotCertified } from '../state-feedback.ts';
import { Sqp } from './sqp.ts';

function isFeasible(plan: Plan, set: TerminalSet): boolean {
  return plan.excess <= PATH_TOLERANCE && set.contains(plan.terminal, plan.last.v);
}

/** The offset-free NMPC. On the model its warm start is feasible, and it never returns worse. */
export class MpcPlanner implements Planner {
  readonly #predictor: Predictor;
  readonly #sqp: Sqp;
  readonly #warmStart: Plan;
  #chosen: Plan | undefined;

  constructor(design: Design, horizon = design.horizon) {
    this.#predictor = new Predictor(design);
    this.#sqp = new Sqp(design, horizon, this.#predictor);
    this.#warmStart = new Plan(design, horizon);
  }

  plan(start: Situation, set: TerminalSet, u: Float64Array): Verdict {
    const warm = this.#warmStart;
    this.#prepareWarmStart(start, set);
    const isSolved = this.#sqp.improve(start, set) && Number.isFinite(this.#sqp.plan.cost);
    const solution = this.#sqp.plan;
    const hasFailed = !isSolved || (isFeasible(warm, set) && !isFeasible(solution, set));
    const isWarmBetter = isFeasible(warm, set) && warm.cost < solution.cost;
    const chosen = hasFailed || isWarmBetter ? warm : solution;
    this.#chosen = Number.isFinite(chosen.cost) ? chosen : undefined;
    u.set(chosen.stages[0].u);
    const verdict = this.#judge(chosen, set);
    return hasFailed ? { ...verdict, status: 'fallback' } : verdict;
  }

  reset(): void {
    this.#chosen = undefined;
  }

  outlook(): ReturnType<Planner['outlook']> {
    const stages = this.#chosen?.stages ?? [];
    return {
      cost: this.#chosen?.cost ?? NaN,
      plannedU: stages.map(({ u }) => u),
      plannedY: stages.map(({ y }) => y),
    };
  }

  /** The last plan shifted, with the law appended; or the law throughout, where that does better. */
  #prepareWarmStart(start: Situation, set: TerminalSet): void {
    const warm = this.#warmStart;
    const first = this.#sqp.plan;
    const horizon = warm.stages.length;
    if (this.#chosen) {
      warm.inputs.set(this.#chosen.inputs);
      warm.inputs.copyWithin(0, start.u.length);
    }
    this.#predictor.run(warm, start, set.region, this.#chosen ? horizon - 1 : 0);
    if (this.#chosen && !isFeasible(warm, set)) {
      this.#predictor.run(first, start, set.region, 0);
      if (isFeasible(first, set) || first.cost < warm.cost || Number.isNaN(warm.cost))
        warm.copyFrom(first);
    }
    first.copyFrom(warm);
  }

  #judge(plan: Plan, set: TerminalSet): Verdict {
    if (set.gamma === 0) return setpointNotCertified(set);
    if (plan.excess > PATH_TOLERANCE) {
      const limits = this.#predictor.pathLimits;
      return relaxed(
        `${nameOfBroken(limits[plan.worst % limits.length], plan.path[plan.worst])} gave way`,
      );
    }
    return isFeasible(plan, set) ? CERTIFIED : relaxed('the terminal set gave way');
  }
}
