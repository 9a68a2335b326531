import type { Log } from '../../../../shared/formats/log.ts';
import { preparationSchema } from '../../../../shared/formats/preparation.ts';
import { Random } from '../../random.ts';
import type { Source } from '../prepare.ts';
import { multilevelSignal } from '../test-signal.ts';

export function steps(samples: number, hold = 30, seed = 1): Float64Array {
  const inputs = [{ min: 0, max: 10 }];
  return multilevelSignal({ inputs, samples, hold: { min: hold / 2, max: 2 * hold }, seed })[0];
}

/** A first-order plant of unit gain, with its lag in samples. */
export function lagOf(input: Float64Array, lag: number, noise = 0): Float64Array {
  const random = new Random(2);
  let state = input[0];
  return input.map((u) => {
    const measured = state + random.normal(noise);
    state += (u - state) * (1 - Math.exp(-1 / lag));
    return measured;
  });
}

/** A log whose tags are inputs if their names start with u, and else outputs. */
export function sourceOf(
  tags: Record<string, Float64Array>,
  recipe: object = {},
  log: Partial<Log> = {},
): Source {
  const names = Object.keys(tags);
  const inputs = names.filter((name) => name.startsWith('u'));
  return {
    log: {
      source: 'log',
      time: tags[names[0]].map((_, k) => k),
      hasTime: true,
      tags: names.map((name, j) => ({
        name,
        title: name,
        unit: '',
        number: j + 2,
        values: tags[name],
      })),
      ...log,
    },
    preparation: preparationSchema.parse({
      inputs,
      outputs: names.filter((name) => !inputs.includes(name)),
      ...recipe,
    }),
  };
}
