import { describe, expect, it } from 'vitest';
import { solveLyapunov } from '../linalg/equations.ts';
import { diag, identity, Matrix, subtract, transpose } from '../linalg/matrix.ts';
import { symmetricBlocks, times } from './affine.ts';
import { LmiProblem } from './lmi.ts';

function leastLyapunov(A) {
  const lmi = new LmiProblem();
  const P = lmi.symmetric(2);
  lmi.requirePositive(symmetricBlocks([[P.minus(identity(2))], [P.times(A), P]]));
  const solution = lmi.minimise(P.trace());
  return { status: solution.status, P: solution.value(P) };
}

describe('the LMI builder', () => {
  it('solves a Lyapunov inequality in Schur form', () => {
    const A = new Matrix([
      [0.9, 0.4],
      [-0.1, 0.5],
    ]);
    expect(subtract(leastLyapunov(A).P, solveLyapunov(A, identity(2))).norm()).toBeLessThan(1e-4);
  });

  it('shows that an unstable matrix has none', () => {
    expect(leastLyapunov(diag([1.1, 0.5])).status).toBe('primal-infeasible');
  });

  it('finds the ellipsoid of most volume in a box', () => {
    const lmi = new LmiProblem();
    const X = lmi.symmetric(3);
    lmi.requirePositive(
      X.negated()
        .plus(diag([1, 4, 16]))
        .diagonalPart(),
    );
    const solution = lmi.maximise(lmi.rootDeterminant(X));
    expect(solution.objective).toBeCloseTo(4, 5);
    expect(subtract(solution.value(X), diag([1, 4, 16])).norm()).toBeLessThan(1e-3);
  });

  it('refuses sizes that do not fit', () => {
    const Z = new LmiProblem().matrix(2, 3);
    expect(() => Z.plus(identity(2))).toThrow('Cannot add 2×3 and 2×2');
    expect(() => times(transpose(identity(3)), Z)).toThrow('Cannot multiply');
    expect(() => symmetricBlocks([[identity(2)], [Z, identity(2)]])).toThrow(
      'Block (2, 1) must be 2×2',
    );
  });
});
