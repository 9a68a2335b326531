import type { Design } from '../design/design.ts';
import { typicalDynamics } from '../design/dynamics.ts';
import { nominalDisturbances, spreadOut } from '../design/operating-points.ts';
import { clamp } from '../linalg/flat.ts';
import { identity, type Matrix, trySolve } from '../linalg/matrix.ts';
import { Network } from '../model/network.ts';
import type { SteadyState } from '../model/steady-state.ts';
import { InputLimiter } from './input-limiter.ts';
import { type PiLoop, PiStrategy } from './pi.ts';

/** Multiples of 1 / the plant's gain, and of its rise time. */
const GAINS = [0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.5, 2.2, 3.3, 5, 8, 12];
const INTEGRAL_TIMES = [0.1, 0.2, 0.35, 0.6, 1, 1.6, 2.5, 4];
/** A tuning is also tried with this much more gain, so that the winner has a margin. */
const GAIN_MARGIN = 1.5;
const TEST_POINTS = 5;
/** Test steps go this share of the way to the range's far points, clear of the limits. */
const STEP_SHARE = 0.6;

function* permutations(items: number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const item of items) {
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
  }
}

/** For each input, its output: the pairing whose relative gains are positive and nearest to 1. */
export function pairLoops(gain: Matrix): number[] {
  const inverse = trySolve(gain, identity(gain.rows)) ?? gain.transpose();
  const misfit = (output: number, input: number): number => {
    const relativeGain = gain.get(output, input) * inverse.get(input, output);
    return relativeGain > 0 ? Math.abs(Math.log(relativeGain)) : 1e3;
  };
  const total = (pairing: number[]): number =>
    pairing.reduce((sum, output, input) => sum + misfit(output, input), 0);
  return permutations([...gain.getRow(0).keys()]).reduce((a, b) => (total(b) < total(a) ? b : a));
}

/** The integral of |error| on the model, over steps from the middle of the range and back. */
function trialError(
  design: Design,
  points: SteadyState[],
  samples: number,
): (loops: PiLoop[]) => number {
  const { model, limits } = design;
  const [middle, ...others] = points;
  const far = others.map(({ y }) =>
    y.map((end, i) => middle.y[i] + STEP_SHARE * (end - middle.y[i])),
  );
  const network = new Network(model);
  const limiter = new InputLimiter(limits);
  const d = Float64Array.from(nominalDisturbances(model));
  return (loops) => {
    const pi = new PiStrategy(loops);
    const [x, next, y, setpoint, u, applied] = [
      middle.x,
      middle.x,
      middle.y,
      middle.y,
      middle.u,
      middle.u,
    ].map((v) => Float64Array.from(v));
    const reading = { y, setpoint, applied, anchor: applied, d };
    let total = 0;
    for (const target of [...far, middle.y]) {
      setpoint.set(target);
      for (let k = 0; k < samples; k++) {
        pi.decide(reading, u);
        limiter.apply(u, applied);
        applied.set(u);
        network.step(x, u, d, next);
        x.set(next);
        network.output(x, y);
        for (let i = 0; i < y.length; i++) total += Math.abs(y[i] - setpoint[i]);
      }
    }
    return Number.isNaN(total) ? Infinity : total;
  };
}

/** The baseline that an engineer would reach: loops paired by relative gain, tuned for least IAE. */
export function tunePi(design: Design): PiLoop[] {
  const { allowed, branch } = design.survey;
  const points = allowed.length > 0 ? allowed : branch;
  const { gain, riseTime, settlingTime } = typicalDynamics(design.model, points);
  const pairing = pairLoops(gain);
  const errorOf = trialError(
    design,
    spreadOut(points, TEST_POINTS),
    clamp(4 * settlingTime, 40, 600),
  );
  const tuning = (loopGain: number, time: number): PiLoop[] =>
    pairing.map((output, input) => ({
      output,
      gain: loopGain / (gain.get(output, input) || 1),
      integralTime: Math.max(1, time * riseTime),
    }));
  const trials = GAINS.flatMap((loopGain) =>
    INTEGRAL_TIMES.map((time) => ({
      loops: tuning(loopGain, time),
      error: Math.max(
        errorOf(tuning(loopGain, time)),
        errorOf(tuning(GAIN_MARGIN * loopGain, time)),
      ),
    })),
  );
  return trials.reduce((a, b) => (b.error < a.error ? b : a)).loops;
}
