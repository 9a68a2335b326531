import { describe, expect, it } from 'vitest';
import { Random } from '../random.ts';
import { largestDifference } from '../testing/seeds.ts';
import {
  addSquareProduct,
  factorCholesky,
  invertFactored,
  solveLower,
  solveLowerTransposed,
} from './dense.ts';
import { flatten } from './flat.ts';
import { add, apply, build, identity, inverse, multiply, transpose } from './matrix.ts';

// The sizes lie on both sides of the SIMD kernel's threshold and of its tiles.
describe.each([1, 3, 8, 17, 30])('dense kernels of size %i', (n) => {
  const random = new Random(n);
  const [a, b] = [0, 1].map(() => build(n, n, () => random.normal()));
  const positive = add(multiply(a, transpose(a)), identity(n));

  it('multiply, whether the left factor is full or sparse', () => {
    for (const left of [a, identity(n)]) {
      const out = flatten(b);
      addSquareProduct(out, flatten(left), flatten(b), n);
      expect(largestDifference(out, flatten(add(b, multiply(left, b))))).toBeLessThan(1e-12);
    }
  });

  it('factor, solve and invert', () => {
    const [L, inverted, work] = [0, 1, 2].map(() => new Float64Array(n * n));
    expect(factorCholesky(L, flatten(positive), n)).toBe(true);
    const wanted = random.normals(n);
    const x = Float64Array.from(apply(positive, wanted));
    solveLower(L, n, x);
    solveLowerTransposed(L, n, x);
    expect(largestDifference(x, wanted)).toBeLessThan(1e-10);
    invertFactored(inverted, L, n, work);
    expect(largestDifference(inverted, flatten(inverse(positive)))).toBeLessThan(1e-10);
  });

  it('refuse a matrix that is not positive definite', () => {
    const indefinite = flatten(positive.clone().set(n - 1, n - 1, -1));
    expect(factorCholesky(indefinite, indefinite, n)).toBe(false);
  });
});
