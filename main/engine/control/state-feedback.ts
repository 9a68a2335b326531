import type { Design } from '../design/design.ts';
import { sideName } from '../design/limits.ts';
import { dot, maxNorm } from '../linalg/flat.ts';
import type { LevelTable } from '../sets/level-table.ts';
import { TerminalSet } from '../sets/terminal-set.ts';
import type { Insight, Reading, Strategy, Verdict } from './controller.ts';
import { StateObserver } from './observer.ts';
import { excessOver, PATH_TOLERANCE } from './prediction.ts';
import { Situation } from './situation.ts';

/** The static law or the NMPC: from a known state to an input. */
export interface Planner {
  /** Writes the next input into `u`. */
  plan(start: Situation, set: TerminalSet, u: Float64Array): Verdict;
  /** Forgets any earlier plan. */
  reset(): void;
  outlook(): Pick<Insight, 'cost' | 'plannedU' | 'plannedY'>;
}

export const CERTIFIED: Verdict = { status: 'optimal', certified: true, reason: '' };

export function relaxed(reason: string): Verdict {
  return { status: 'relaxed', certified: false, reason };
}

export function setpointNotCertified(set: TerminalSet): Verdict {
  return relaxed(`the set point is beyond ${set.limitName()}`);
}

/** An estimate this large has diverged, as an unstable model's does behind a stuck valve. */
const DIVERGED = 1e12;

/** The observer, the terminal set that follows it, and a planner, as one strategy. */
export class StateFeedback implements Strategy {
  readonly #design: Design;
  readonly #planner: Planner;
  readonly #observer: StateObserver;
  readonly #situation: Situation;
  readonly #set: TerminalSet;
  #isRunning = false;

  constructor(design: Design, planner: Planner, table?: LevelTable) {
    this.#design = design;
    this.#planner = planner;
    this.#observer = new StateObserver(design);
    this.#situation = new Situation(design.model);
    this.#set = new TerminalSet(design, table);
  }

  decide(reading: Reading, u: Float64Array): Verdict {
    const isMeasured = !Number.isNaN(maxNorm(reading.y));
    if (!this.#estimate(reading, isMeasured)) {
      return { status: 'held', certified: false, reason: 'there is no measurement to start from' };
    }
    this.#set.follow(reading.setpoint, this.#situation);
    const verdict = this.#planner.plan(this.#situation, this.#set, u);
    if (!verdict.certified) return verdict;
    if (!isMeasured) return { ...verdict, certified: false, reason: 'a measurement is missing' };
    for (const slab of this.#design.limits.outputs) {
      const value = dot(slab.normal, reading.y);
      if (excessOver(slab, value) <= PATH_TOLERANCE) continue;
      const beyond = relaxed(`the output is beyond ${sideName(slab, value > slab.hi)}`);
      return verdict.status === 'fallback' ? { ...beyond, status: 'fallback' } : beyond;
    }
    return verdict;
  }

  insight(): Insight {
    const { gamma, region } = this.#set;
    return { xi: this.#situation.xi, gamma, region, ...this.#planner.outlook() };
  }

  #estimate({ y, setpoint, applied, anchor, d }: Reading, isMeasured: boolean): boolean {
    const observer = this.#observer;
    const situation = this.#situation;
    if (this.#isRunning) {
      observer.advance(applied, situation.d);
      this.#isRunning = maxNorm(observer.eta) < DIVERGED;
    }
    if (!this.#isRunning) {
      if (!isMeasured) return false;
      observer.startAtRest(applied, y, d, this.#set.table.anchors);
      situation.d.set(d);
      this.#planner.reset();
      this.#isRunning = true;
    }
    observer.measure(y);
    situation.setPast(observer.before, applied, situation.d, observer.x);
    situation.setPresent(observer.y, setpoint, d, anchor);
    return true;
  }
}
