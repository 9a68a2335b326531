import { z } from 'zod';
import { formatNumber } from '../units.ts';
import { spokenDuration } from '../wording.ts';
import { byName } from './common.ts';
import { modelSchema } from './model.ts';

/** How a scenario's plant differs from the one that it names. The controller is told none of it. */
export const mismatchSchema = z.strictObject({
  /** By input: the factor on its distance from where it started. */
  gain: byName(z.number().positive()).optional(),
  /** Extra dead time on every input, in seconds. It is rounded to whole samples. */
  deadTime: z.number().nonnegative().optional(),
  /** By input, in its unit: the valve stays put until it is asked for more than this, then jumps. */
  stiction: byName(z.number().nonnegative()).optional(),
  /** Another model of the same signals, which is then the plant. */
  model: modelSchema.optional(),
});

export type Mismatch = z.infer<typeof mismatchSchema>;

/** "gain ×1.2 on q3; 15 s more dead time", or nothing. */
export function describeMismatch({ gain, deadTime, stiction, model }: Mismatch): string {
  const each = (label: string, values: Record<string, number> = {}, digits: number): string => {
    const parts = Object.entries(values).map(
      ([name, value]) => `${formatNumber(value, digits)} on ${name}`,
    );
    return parts.length > 0 ? label + parts.join(', ') : '';
  };
  return [
    model ? 'another model as the plant' : '',
    each('gain ×', gain, 3),
    deadTime ? `${spokenDuration(deadTime)} more dead time` : '',
    each('stiction of ', stiction, 2),
  ]
    .filter(Boolean)
    .join('; ');
}
