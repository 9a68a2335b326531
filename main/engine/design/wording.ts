import type { Signal } from '../../../shared/formats/model.ts';
import { denormalise, formatNumber, formatQuantity } from '../../../shared/units.ts';
import { squaredDistance } from '../linalg/flat.ts';
import type { Model } from '../model/model.ts';
import {
  centralPoint,
  nearestByOutput,
  sidesOfIntegrator,
  type Survey,
} from './operating-points.ts';

/** "q3 = 15.6 mL/s, q1 = 16 mL/s", from normalised values. */
export function describeValues(signals: Signal[], normalised: readonly number[]): string {
  const values = denormalise(signals, normalised);
  return signals
    .map(({ name, unit }, i) => `${name} = ${formatQuantity(values[i], unit, 3)}`)
    .join(', ');
}

/** "h1 from 9 to 15 cm and h2 from 10 to 16 cm", over normalised points. */
export function describeHull(signals: Signal[], points: readonly number[][]): string {
  const spans = signals.map(({ name, unit, offset, span }, i) => {
    const values = points.map((point) => offset + span * point[i]);
    return `${name} from ${formatNumber(Math.min(...values), 3)} to ${formatQuantity(Math.max(...values), unit, 3)}`;
  });
  return spans.join(' and ');
}

/** Where the model's gain changes sign within the input limits, if it does. */
export function describeReversal(model: Model, { branch, reversed }: Survey): string | undefined {
  if (reversed.length === 0 || branch.length === 0) return undefined;
  const distance = ({ u }: { u: number[] }): number => squaredDistance(u, branch[0].u);
  const { u, y } = reversed.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return `The model's gain reverses near ${describeValues(model.inputs, u)} (${describeValues(model.outputs, y)}).`;
}

/** Where a pole of the model passes through 1 within the limits, if one does. */
export function describeIntegration(model: Model, { allowed }: Survey): string | undefined {
  const sides = sidesOfIntegrator(model, allowed);
  if (sides.length < 2) return undefined;
  const { y } = nearestByOutput(sides[1], centralPoint(sides[0]).y);
  return `The model integrates near ${describeValues(model.outputs, y)}, so an output disturbance cannot be estimated there.`;
}
