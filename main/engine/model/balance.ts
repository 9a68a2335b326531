import { beside, type Matrix, multiply, stack, transpose } from '../linalg/matrix.ts';
import type { Model } from './model.ts';

/** States within this factor of balance are left as their maker scaled them. */
const WELL_SCALED = 32;
const EXTRA_STEPS = 10;

/** For each state, the length of its rows of B, A B, A² B, …: how strongly B reaches it. */
function reachOfStates(A: Matrix, B: Matrix): number[] {
  const energy = new Array<number>(A.rows).fill(0);
  for (let k = 0, response = B; k < A.rows + EXTRA_STEPS; k++, response = multiply(A, response)) {
    response.to2DArray().forEach((row, i) => (energy[i] += Math.hypot(...row) ** 2));
  }
  return energy.map(Math.sqrt);
}

/**
 * The natural size of each state: the one at which it is driven as strongly as it is seen.
 * All are 1 for a well-scaled model, so that weights on its states mean what they say.
 */
export function stateScales({ A, B, Bd, Bs, At, C }: Model): number[] {
  const driven = reachOfStates(A, beside(B, Bd, Bs));
  const seen = reachOfStates(transpose(A), transpose(stack(C, At)));
  const scales = driven.map((drive, i) => {
    const size = drive > 0 && seen[i] > 0 ? Math.sqrt(drive / seen[i]) : drive || 1 / seen[i];
    return Number.isFinite(size) ? 2 ** Math.round(Math.log2(size)) : 1;
  });
  const isWellScaled = scales.every((size) => size <= WELL_SCALED && size >= 1 / WELL_SCALED);
  return isWellScaled ? scales.map(() => 1) : scales;
}
