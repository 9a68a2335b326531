import type { Design } from '../design/design.ts';
import { weightedSquare } from '../linalg/flat.ts';
import type { TerminalSet } from '../sets/terminal-set.ts';
import type { Verdict } from './controller.ts';
import { Plan, Predictor } from './prediction.ts';
import type { Situation } from './situation.ts';
import { CERTIFIED, type Planner, relaxed, setpointNotCertified } from './state-feedback.ts';

/** The implicit law alone. It is certified only inside its invariant set. */
export class StaticPlanner implements Planner {
  readonly #predictor: Predictor;
  readonly #next: Plan;
  #level = NaN;

  constructor(design: Design) {
    this.#predictor = new Predictor(design);
    this.#next = new Plan(design, 1);
  }

  plan(start: Situation, set: TerminalSet, u: Float64Array): Verdict {
    const law = this.#predictor.laws[set.region];
    const next = this.#next;
    const isSolved = law.solve(start, start.d, next.inputs);
    this.#predictor.run(next, start, set.region, 1);
    u.set(next.inputs);
    this.#level = weightedSquare(law.P, start.xi);
    if (set.gamma === 0) return setpointNotCertified(set);
    if (!isSolved)
      return {
        status: 'fallback',
        certified: false,
        reason: 'the implicit law has no solution here',
      };
    // The second test matters only when a measured disturbance has just moved.
    if (set.contains(this.#level, start.v) && set.contains(next.terminal, next.last.v))
      return CERTIFIED;
    return relaxed('the state is outside the invariant set');
  }

  reset(): void {
    this.#level = NaN;
  }

  outlook(): ReturnType<Planner['outlook']> {
    return { cost: this.#level, plannedU: [], plannedY: [] };
  }
}
