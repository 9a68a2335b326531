import { expect, it } from 'vitest';
import { loadModel } from '../model/model.ts';
import { randomModel } from '../testing/random-model.ts';
import { forSeeds } from '../testing/seeds.ts';
import { solveLyapunov, solveRiccati } from './equations.ts';
import { add, diag, identity, multiply, spectralRadius, subtract, transpose } from './matrix.ts';

it("the Riccati law stabilises, and its cost is its own loop's Lyapunov solution", () => {
  forSeeds(20, (seed) => {
    const { A, B, n, m } = loadModel(randomModel(seed, { radius: 1.2 }));
    const { K, P } = solveRiccati(A, B, identity(n), identity(m));
    const closed = add(A, multiply(B, K));
    expect(spectralRadius(closed)).toBeLessThan(1);
    const cost = solveLyapunov(closed, add(identity(n), multiply(transpose(K), K)));
    expect(subtract(cost, P).norm()).toBeLessThan(1e-6 * P.norm());
  });
});

it('an unstable matrix has no Lyapunov solution', () => {
  expect(solveLyapunov(diag([0.5, 1.01]), identity(2))).toBeUndefined();
});
