import type { StepStatus } from '../../../shared/formats/run.ts';

/** One sample, in engineering units. */
export interface Sample {
  /** NaN is a missing measurement. */
  y: readonly number[];
  setpoint: readonly number[];
  /** The input applied over the sample just ended. The first sample needs it; later it defaults to the last move. */
  u?: readonly number[];
  /** Measured disturbances. One that is absent or NaN keeps its last value. */
  d?: readonly number[];
}

export interface Verdict {
  status: StepStatus;
  certified: boolean;
  /** Why the step is not certified, naming what gave way; empty when it is. */
  reason: string;
}

export interface Decision extends Verdict {
  /** In engineering units, and always within the input and move limits. */
  u: number[];
}

/** The inner state after the latest step, normalised. The arrays are reused by the next step. */
export interface Insight {
  xi: Float64Array;
  cost: number;
  gamma: number;
  region: number;
  /** The inputs from now on, and the outputs that follow each. Empty under the static law. */
  plannedU: readonly Float64Array[];
  plannedY: readonly Float64Array[];
}

export interface Controller {
  step(sample: Sample): Decision;
  insight(): Insight | undefined;
}

/** A sample as a strategy sees it: normalised, with only `y` ever NaN. */
export interface Reading {
  y: Float64Array;
  setpoint: Float64Array;
  applied: Float64Array;
  /** The input that moves are counted from: `applied`, brought within the input limits. */
  anchor: Float64Array;
  d: Float64Array;
}

/** What differs between controllers. `Loop` supplies the units, the guards and the limits. */
export interface Strategy {
  /** Writes the next input into `u`, which comes in holding the anchor. */
  decide(reading: Reading, u: Float64Array): Verdict;
  insight?(): Insight;
}
