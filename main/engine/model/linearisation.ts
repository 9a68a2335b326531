import {
  add,
  beside,
  diag,
  identity,
  type Matrix,
  multiply,
  slice,
  solve,
  stack,
  subtract,
  trySolve,
  zeros,
} from '../linalg/matrix.ts';
import type { Model } from './model.ts';

/** The model with each neuron replaced by a fixed slope: δx⁺ = A δx + B δu and δv = T [δx; δu]. */
export interface Linearisation {
  A: Matrix;
  B: Matrix;
  C: Matrix;
  T: Matrix;
  /** Takes [δx⁻; δu⁻] to the velocity state ξ (Proposition 3). */
  M: Matrix;
}

export function slopesAt(model: Model, v: ArrayLike<number>): number[] {
  return model.activations.map((activation, i) => activation.slope(v[i]));
}

export function linearise(model: Model, slopes: readonly number[]): Linearisation {
  const { n, m, nu, C } = model;
  const theta = diag(slopes);
  // T = (I − B̃s Θ)⁻¹ [Ã B̃]      F = [A B] + Bs Θ T      M = [F − [I 0]; C F]
  const T = solve(subtract(identity(nu), multiply(model.Bts, theta)), beside(model.At, model.Bt));
  const F = add(beside(model.A, model.B), multiply(model.Bs, theta, T));
  const M = stack(subtract(F, beside(identity(n), zeros(n, m))), multiply(C, F));
  return { A: slice(F, 0, n, 0, n), B: slice(F, 0, n, n, m), C, T, M };
}

/** C (I − A)⁻¹ B, normalised; nothing when the model integrates. */
export function steadyGain({ A, B, C }: Linearisation): Matrix | undefined {
  const states = trySolve(subtract(identity(A.rows), A), B);
  return states && multiply(C, states);
}
