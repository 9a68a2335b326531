import type { Sizes } from '../../../shared/formats/model.ts';
import { Random } from '../random.ts';
import { longestLength, type Series } from './series.ts';
import type { LinearEstimate } from './start/linear-estimate.ts';
import { linearStart, withCertificate, withNeurons } from './start/starting-points.ts';
import { Barrier, type Guarantees } from './training/barrier.ts';
import { LevenbergMarquardt } from './training/levenberg-marquardt.ts';
import { Objective } from './training/objective.ts';
import type { Fit } from './weights.ts';

/** One start of one size. Without guarantees, training is free. */
export interface Start {
  sizes: Sizes;
  seed: number;
  guarantees?: Guarantees;
  /** The most steps at each weight of the barrier. */
  steps: number;
}

interface Schedule {
  /** The barrier's weight at each stage, as a multiple of its last. */
  stages: readonly number[];
  steps: number;
  onProgress?: (fraction: number) => void;
}

const STAGES = [100, 30, 10, 3, 1];
const LINEAR: Schedule = { stages: [10, 1], steps: 15 };
/** Noise-free data still needs some penalty, to keep the model well conditioned. */
const LEAST_PENALTY = { ridge: 1e-7, barrier: 3e-8 };
/** Beyond that, penalties act as priors: they grow with the error, and fall with the independent samples. */
const PRIOR = { ridge: 0.3, barrier: 0.1 };
/** A stage ends when steps gain less than this share of the squared error. */
const TOLERANCE = 2e-4;

function descend(
  start: Fit,
  series: readonly Series[],
  guarantees: Guarantees | undefined,
  { stages, steps, onProgress }: Schedule,
): Fit {
  const objective = new Objective(series, guarantees && new Barrier(start.sizes, guarantees));
  const optimiser = new LevenbergMarquardt(objective, start);
  for (const [stage, multiple] of stages.entries()) {
    const error = objective.meanSquaredError(optimiser.fit);
    const variance = (error * objective.errorMemory(optimiser.fit)) / objective.count;
    objective.penalties = {
      ridge: LEAST_PENALTY.ridge + PRIOR.ridge * variance,
      barrier: multiple * (LEAST_PENALTY.barrier + PRIOR.barrier * variance),
    };
    optimiser.descend(steps, TOLERANCE * error, (step) =>
      onProgress?.((stage + (step + 1) / steps) / stages.length),
    );
  }
  return optimiser.fit;
}

/** The least-squares linear model of the start's order, stable unless training is free. */
export function trainLinear(
  series: readonly Series[],
  estimate: LinearEstimate,
  { sizes, seed, guarantees }: Omit<Start, 'steps'>,
): Fit | undefined {
  const radius = guarantees?.decay ?? 1 + 1 / longestLength(series);
  const stable = guarantees && { ...guarantees, controller: 'none' as const };
  const guess = linearStart(estimate, sizes, series.length, radius, new Random(seed));
  const start = stable ? withCertificate(guess, stable) : guess;
  return start && descend(start, series, stable, LINEAR);
}

/** Trains from the linear model outwards. Nothing comes back if that has no certificate. */
export function train(
  series: readonly Series[],
  estimate: LinearEstimate,
  start: Start,
  onProgress?: (fraction: number) => void,
): Fit | undefined {
  const { sizes, seed, guarantees, steps } = start;
  const linear = trainLinear(series, estimate, start);
  if (!linear) return undefined;
  const network = withNeurons(linear, sizes.nu, series, new Random(seed));
  const first = guarantees ? withCertificate(network, guarantees) : network;
  const stages = sizes.nu > 0 ? STAGES : [1];
  return first && descend(first, series, guarantees, { stages, steps, onProgress });
}

/** Carries a trained fit on, with more data. */
export function refine(
  fit: Fit,
  series: readonly Series[],
  { guarantees, steps }: Pick<Start, 'guarantees' | 'steps'>,
  onProgress?: (fraction: number) => void,
): Fit {
  return descend(fit, series, guarantees, { stages: [3, 1], steps, onProgress });
}
