import type { Signal } from '../../../shared/formats/model.ts';
import { denormalise, formatQuantity } from '../../../shared/units.ts';
import { squaredDistance } from '../linalg/flat.ts';
import type { Model } from '../model/model.ts';
import type { Survey } from './operating-points.ts';

/** "q3 = 15.6 mL/s, q1 = 16 mL/s", from normalised values. */
export function describeValues(signals: Signal[], normalised: readonly number[]): string {
  const values = denormalise(signals, normalised);
  return signals
    .map(({ name, unit }, i) => `${name} = ${formatQuantity(values[i], unit, 3)}`)
    .join(', ');
}

/** Where the model's gain changes sign within the input limits, if it does. */
export function describeReversal(model: Model, { branch, reversed }: Survey): string | undefined {
  if (reversed.length === 0 || branch.length === 0) return undefined;
  const distance = ({ u }: { u: number[] }): number => squaredDistance(u, branch[0].u);
  const { u, y } = reversed.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return `The model's gain reverses near ${describeValues(model.inputs, u)} (${describeValues(model.outputs, y)}).`;
}
