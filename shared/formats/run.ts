import type { Tag } from '../units.ts';

export const CONTROLLER_KINDS = ['mpc', 'static', 'pi'] as const;
export type ControllerKind = (typeof CONTROLLER_KINDS)[number];

export const CONTROLLER_TITLES: Record<ControllerKind, string> = {
  mpc: 'NMPC',
  static: 'Static law',
  pi: 'PI',
};

export type StepStatus = 'optimal' | 'relaxed' | 'fallback' | 'held';

/** A signal's limits in engineering units; `null` is none. */
export interface LimitedTag extends Tag {
  min: number | null;
  max: number | null;
}

export interface OutputScores {
  /** The integral of |error|, in the output's unit times minutes. */
  iae: number;
  /** The worst over the set-point steps, in percent of the step. */
  overshoot: number;
  /** The worst over the set-point steps, to within 5 %, in seconds; `null` if one never settles. */
  settlingTime: number | null;
  /** The largest |error| at the end of a stretch between two changes of the scenario. */
  offset: number;
}

export interface Scores {
  outputs: OutputScores[];
  /** The sum of |move| for each input. */
  travel: number[];
  /** Numbers of samples that broke a limit. */
  violations: { input: number; move: number; output: number };
  /** From 0 to 1. */
  certifiedShare: number;
}

/** A closed loop in engineering units. A signal is one array, with an entry a sample. */
export interface Run {
  controller: ControllerKind;
  sampleTime: number;
  inputs: LimitedTag[];
  outputs: LimitedTag[];
  disturbances: Tag[];
  time: Float64Array;
  u: Float64Array[];
  d: Float64Array[];
  /** The output with its offsets but without noise; the scores are taken on it. */
  y: Float64Array[];
  /** What the controller saw; NaN where the measurement was lost. */
  measured: Float64Array[];
  setpoint: Float64Array[];
  status: StepStatus[];
  certified: boolean[];
  /** Why a step is not certified; empty where it is. */
  reason: string[];
  /** The NMPC's optimal cost, or ξᵀPξ under the static law. NaN under PI, as the next two are. */
  cost: Float64Array;
  gamma: Float64Array;
  region: Float64Array;
  /** Present when details were asked for, and never under PI. */
  details?: RunDetails;
  scores: Scores;
}

export interface RunDetails {
  /** The normalised velocity state [Δx; y − ȳ], one array a coordinate. */
  xi: Float64Array[];
  /** 0 under the static law, which has no plan. */
  horizon: number;
  /** At `k · horizon + j`: the input planned at sample k for k + j, and the output at k + j + 1. */
  plannedU: Float32Array[];
  plannedY: Float32Array[];
}
