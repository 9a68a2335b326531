import type { Rows } from '../../../shared/formats/common.ts';
import type { OperatingPoint } from '../../../shared/formats/model-review.ts';
import type { ModelFile } from '../../../shared/formats/model.ts';
import { formatQuantity } from '../../../shared/units.ts';

/** Relative gains within this of 0 or 1 leave each loop much as it is on its own. */
const WEAK_INTERACTION = 0.2;
const STRONG_INTERACTION = 5;

export function pointName(
  { inputs }: ModelFile,
  { level, inputs: values }: OperatingPoint,
): string {
  if (inputs.length > 1) return `Inputs at ${Math.round(100 * level)} % of range`;
  return `${inputs[0].name} at ${formatQuantity(values[0], inputs[0].unit, 3)}`;
}

export function describeInteraction(relativeGains: Rows): string {
  const gains = relativeGains.flat();
  if (gains.some((gain) => Math.abs(gain) > STRONG_INTERACTION)) {
    return 'The inputs have nearly the same effect, so moving the outputs apart takes large moves and an accurate model.';
  }
  const isWeak = gains.every(
    (gain) => Math.min(Math.abs(gain), Math.abs(gain - 1)) < WEAK_INTERACTION,
  );
  return isWeak
    ? 'The loops hardly interact: each output has one input with a relative gain near 1.'
    : 'The loops interact, and the controller allows for it. Single loops would pair the gains nearest 1, and never negative ones.';
}
