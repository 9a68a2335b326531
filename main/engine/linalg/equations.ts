import {
  add,
  identity,
  isFiniteMatrix,
  type Matrix,
  multiply,
  scale,
  solve,
  subtract,
  symmetrise,
  transpose,
  trySolve,
  zeros,
} from './matrix.ts';

const MAX_DOUBLINGS = 60;
const TOLERANCE = 1e-13;

/** The solution of X = Aᵀ X (I + G X)⁻¹ A + H, by the structured doubling algorithm. */
function solveByDoubling(A: Matrix, G: Matrix, H: Matrix): Matrix | undefined {
  for (let step = 0; step < MAX_DOUBLINGS; step++) {
    const W = trySolve(add(identity(A.rows), multiply(G, H)), identity(A.rows));
    if (!W) return undefined;
    const next = symmetrise(add(H, multiply(transpose(A), H, W, A)));
    if (!isFiniteMatrix(next) || !Number.isFinite(next.norm())) return undefined;
    if (subtract(next, H).norm() <= TOLERANCE * next.norm()) return next;
    [A, G, H] = [multiply(A, W, A), add(G, multiply(A, W, G, transpose(A))), next];
  }
  return undefined;
}

/** P = Aᵀ P A + Q, or nothing when A is not stable. */
export function solveLyapunov(A: Matrix, Q: Matrix): Matrix | undefined {
  return solveByDoubling(A, zeros(A.rows, A.rows), Q);
}

/** The optimal linear law u = K x and its cost xᵀ P x, or nothing when none stabilises. */
export function solveRiccati(
  A: Matrix,
  B: Matrix,
  Q: Matrix,
  R: Matrix,
): { K: Matrix; P: Matrix } | undefined {
  const P = solveByDoubling(A, multiply(B, solve(R, transpose(B))), Q);
  if (!P) return undefined;
  // K = −(R + Bᵀ P B)⁻¹ Bᵀ P A
  const gain = trySolve(add(R, multiply(transpose(B), P, B)), multiply(transpose(B), P, A));
  return gain && { K: scale(-1, gain), P };
}
