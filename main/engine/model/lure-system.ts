import {
  add,
  beside,
  blockDiagonal,
  diag,
  identity,
  type Matrix,
  multiply,
  stack,
  subtract,
  trySolve,
  zeros,
} from '../linalg/matrix.ts';
import type { Model } from './model.ts';
import type { Box } from './sector.ts';

/** Increments through the neurons: z⁺ = A z + B Δu + Bs Δs and Δv = At z + Bt Δu + Bts Δs. */
export interface LureSystem {
  A: Matrix;
  B: Matrix;
  Bs: Matrix;
  At: Matrix;
  Bt: Matrix;
  Bts: Matrix;
}

/** The model in the state ξ = [Δx; y − ȳ], where tracking becomes regulation. */
export function velocityForm(model: Model): LureSystem {
  const { n, p, nu, A, B, Bs, C } = model;
  return {
    A: stack(beside(A, zeros(n, p)), beside(multiply(C, A), identity(p))),
    B: stack(B, multiply(C, B)),
    Bs: stack(Bs, multiply(C, Bs)),
    At: beside(model.At, zeros(nu, p)),
    Bt: model.Bt,
    Bts: model.Bts,
  };
}

/** The model with a constant output disturbance, in the state η = [x; d], as the observer sees it. */
export function disturbanceForm(model: Model): LureSystem & { C: Matrix } {
  const { n, p, nu } = model;
  return {
    A: blockDiagonal(model.A, identity(p)),
    B: zeros(n + p, 0),
    Bs: stack(model.Bs, zeros(p, nu)),
    At: beside(model.At, zeros(nu, p)),
    Bt: zeros(nu, 0),
    Bts: model.Bts,
    C: beside(model.C, identity(p)),
  };
}

/** The system under Δu = K z + Kt Δs. It has no input left. */
export function closeLoop(
  { A, B, Bs, At, Bt, Bts }: LureSystem,
  K: Matrix,
  Kt: Matrix,
): LureSystem {
  return {
    A: add(A, multiply(B, K)),
    B: zeros(B.rows, 0),
    Bs: add(Bs, multiply(B, Kt)),
    At: add(At, multiply(Bt, K)),
    Bt: zeros(Bt.rows, 0),
    Bts: add(Bts, multiply(Bt, Kt)),
  };
}

/**
 * Substitutes Δs = Λ Δv + D w with D = Μ − Λ, so that w lies in the sector [0, 1].
 * Nothing comes back when the layer is singular at the slopes Λ.
 */
export function shiftLoop(system: LureSystem, slopes: Box): LureSystem | undefined {
  const { A, B, Bs } = system;
  const Lambda = diag(slopes.lo);
  const D = subtract(diag(slopes.hi), Lambda);
  const I = identity(D.rows);
  // E = (I − B̃s Λ)⁻¹
  const E = trySolve(subtract(I, multiply(system.Bts, Lambda)), I);
  if (!E) return undefined;
  const [At, Bt, Bts] = [
    multiply(E, system.At),
    multiply(E, system.Bt),
    multiply(E, system.Bts, D),
  ];
  return {
    A: add(A, multiply(Bs, Lambda, At)),
    B: add(B, multiply(Bs, Lambda, Bt)),
    Bs: multiply(Bs, add(multiply(Lambda, Bts), D)),
    At,
    Bt,
    Bts,
  };
}
