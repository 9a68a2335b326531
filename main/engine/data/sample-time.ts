import { differences, quantile } from './statistics.ts';

const CLOCK_TIMES = [1, 2, 3, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600];

/** The longest time that people would choose, such as 0.2, 15 or 300 s, not above `seconds`. */
export function roundTime(seconds: number): number {
  const slack = seconds * (1 + 1e-9);
  if (slack >= 3600) return 3600 * Math.floor(slack / 3600);
  const decade = 10 ** Math.floor(Math.log10(slack));
  const choices = slack >= 1 ? CLOCK_TIMES : [1, 2, 5].map((digit) => digit * decade);
  return Number((choices.findLast((choice) => choice <= slack) ?? decade).toPrecision(4));
}

/** The interval at which a rising time axis was meant to be sampled, whatever its jitter and gaps. */
export function usualStep(time: Float64Array): number {
  if (time.length < 2) return 1;
  const steps = differences(time);
  const median = quantile(steps, 0.5);
  if (quantile(steps, 0.9) - quantile(steps, 0.1) < 1e-6 * median) {
    return Number(median.toPrecision(7));
  }
  const regular = steps.filter((step) => step > 0.25 * median && step < 1.75 * median);
  const mean = regular.reduce((sum, step) => sum + step, 0) / regular.length;
  const round = roundTime(mean * 1.005);
  return Math.abs(round - mean) < 0.005 * mean ? round : Number(mean.toPrecision(3));
}
