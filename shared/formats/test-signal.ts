import { z } from 'zod';
import { LIMITS } from '../limits.ts';

const testInputSchema = z
  .object({
    name: z.string().trim().min(1, 'give the input a name'),
    unit: z.string().default(''),
    min: z.number(),
    max: z.number(),
    /** The largest change from one sample to the next; larger steps become ramps. */
    maxMove: z.number().positive().optional(),
    /** Where the input stands before the test. By default, the middle of its range. */
    start: z.number().optional(),
  })
  .refine(({ min, max }) => min < max, { path: ['max'], error: 'it must lie above min' })
  .refine(({ min, max, start = min }) => start >= min && start <= max, {
    path: ['start'],
    error: 'it must lie between min and max',
  });

export const DEFAULT_LEVELS = 7;
export const MAX_LEVELS = 100;
/** The default sample time is the settling time over this. */
export const SAMPLES_PER_SETTLING = 30;

/** What the user knows before a plant test. Times are in seconds. */
export const testPlanSchema = z.object({
  inputs: z.array(testInputSchema).min(1).max(LIMITS.signals),
  /** Roughly how long the plant takes to settle after a step. */
  settlingTime: z.number().positive(),
  sampleTime: z.number().positive().optional(),
  duration: z.number().positive().optional(),
  levels: z.int().min(2).max(MAX_LEVELS).default(DEFAULT_LEVELS),
  seed: z.int().default(1),
});
export type TestPlan = z.infer<typeof testPlanSchema>;

export interface TestSignal {
  sampleTime: number;
  /** One array an input. */
  values: Float64Array[];
}
