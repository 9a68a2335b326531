import { z } from 'zod';

/** How a model was trained and how well it did. Absent from models made elsewhere. */
export const trainingSchema = z.object({
  seed: z.int(),
  /** Free-run fit in percent on held-out data, for each output. */
  heldOutFit: z.array(z.number()),
  /** The same figure for the best linear model. */
  linearHeldOutFit: z.array(z.number()),
  /** A poor model is not good enough to design on. */
  verdict: z.enum(['good', 'fair', 'poor']),
  /** Sentences with a cause and a remedy. They follow the model into a design's review. */
  warnings: z.array(z.string()),
});

export type Training = z.infer<typeof trainingSchema>;
