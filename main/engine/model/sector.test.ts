import { describe, expect, it } from 'vitest';
import { forSeeds } from '../testing/seeds.ts';
import { ACTIVATIONS } from './activation.ts';
import { sectorOver } from './sector.ts';

describe.each(Object.entries(ACTIVATIONS))('%s', (_, sigma) => {
  it('meets Assumption 1, with a slope that matches finite differences', () => {
    expect([sigma.value(0), sigma.slope(0)]).toEqual([0, 1]);
    forSeeds(100, (_, random) => {
      const v = random.normal(3);
      expect(Math.abs(sigma.value(v))).toBeLessThanOrEqual(1);
      expect(sigma.slope(v)).toBeGreaterThan(0);
      expect(sigma.slope(v)).toBeCloseTo((sigma.value(v + 1e-6) - sigma.value(v - 1e-6)) / 2e-6, 7);
      expect(sigma.reach(sigma.slope(v))).toBeCloseTo(Math.abs(v), 6);
    });
  });

  it('keeps the sector inequality on any interval (Lemma 2)', () => {
    forSeeds(200, (_, random) => {
      const [lo, hi] = random.normals(2, 2).sort((a, b) => a - b);
      const { slopes } = sectorOver([sigma], { lo: [lo], hi: [hi] });
      const [a, b] = [random.uniform(lo, hi), random.uniform() < 0.5 ? lo : hi];
      const [dv, ds] = [a - b, sigma.value(a) - sigma.value(b)];
      expect((slopes.hi[0] * dv - ds) * (ds - slopes.lo[0] * dv)).toBeGreaterThanOrEqual(0);
    });
  });
});
