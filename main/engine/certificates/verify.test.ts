import { describe, expect, it } from 'vitest';
import { describeFailures } from '../../../shared/verification.ts';
import { designed, phDesign, phModel, phSpec } from '../testing/models.ts';
import { Tracked } from './arithmetic.ts';
import { measureDefiniteness } from './definiteness.ts';
import { verifyDesign } from './verify.ts';

const times = (factor, rows) => rows.map((row) => row.map((entry) => factor * entry));

function failuresAfter(design, alter) {
  const altered = structuredClone(design);
  alter(altered, altered.regions[0], altered.observer);
  const verification = verifyDesign(altered);
  return verification.ok ? 'none' : describeFailures(verification);
}

describe('the independent check', () => {
  it('accepts a design made elsewhere', () => {
    expect(verifyDesign(phDesign()).ok).toBe(true);
  });

  it.each([
    ['a gain', (_, region) => (region.K = times(3, region.K)), 'Controller: W'],
    ["the neurons' gain", (_, region) => (region.Kt[0][0] += 1), 'Controller: W'],
    ['a smaller P', (_, region) => (region.P = times(0.5, region.P)), 'Controller: W'],
    ['a negative P', (_, region) => (region.P = times(-1, region.P)), 'P ≻ 0'],
    ['a multiplier', (_, region) => (region.S[0] = 0), 'S ≻ 0'],
    ['a sector that σ leaves', (_, region) => (region.slopeLo[1] = 0.2), 'slopeLo ≤ σ′(v)'],
    [
      'a sector without the steepest slope',
      (_, region) => (region.slopeHi[0] = 0.99),
      'slopeLo ≤ σ′(v)',
    ],
    ['heavier weights', (design) => (design.R = times(10, design.R)), 'Controller: W'],
    ['negative weights', (design) => (design.Q = times(-1, design.Q)), 'Q ≻ 0'],
    ['the model', (design) => (design.model.B = times(-1, design.model.B)), 'Controller: W'],
    [
      "the observer's gain",
      (_, __, observer) => (observer.L = times(-1, observer.L)),
      'Observer: W',
    ],
    ['numbers that overflow', (_, region) => (region.K = times(1e200, region.K)), 'Controller: W'],
  ])('rejects %s', (_, alter, failure) => {
    expect(failuresAfter(phDesign(), alter)).toContain(failure);
  });

  it("rechecks a regional observer's level and safe set, and a static set", () => {
    const design = designed(phModel(), {
      ...phSpec(),
      method: 'stepwise',
      observerSector: 'regional',
    });
    expect(failuresAfter(design, () => undefined)).toBe('none');
    expect(failuresAfter(design, (_, __, observer) => (observer.gamma *= 2))).toContain('√γo');
    expect(failuresAfter(design, (_, __, observer) => delete observer.gamma)).toContain(
      'γo is stated',
    );
    expect(failuresAfter(design, (_, __, observer) => (observer.safeHi = observer.vHi))).toContain(
      'lies inside',
    );
    expect(failuresAfter(design, (_, region) => (region.staticSet.P[0][0] *= 100))).toContain(
      'static set: W',
    );
  });

  it('does not take a margin that rounding could explain', () => {
    const holds = (gap) => {
      const { margin, bound } = measureDefiniteness(
        Tracked.of(
          [
            [1, 1 - gap],
            [1 - gap, 1],
          ],
          2,
          2,
        ),
      );
      return margin > bound;
    };
    expect([holds(1e-12), holds(1e-15), holds(0)]).toEqual([true, false, false]);
  });
});
