import { describe, expect, it } from 'vitest';
import { normalise } from '../../../shared/units.ts';
import { loadDesign } from '../design/design.ts';
import { build } from '../linalg/matrix.ts';
import { designed, phDesign, phModel, phSpec } from '../testing/models.ts';
import { forSeeds } from '../testing/seeds.ts';
import { certifiedRanges } from './certified-range.ts';
import { reachByMultipliers, reachOverVertices } from './reach.ts';
import { TerminalSet } from './terminal-set.ts';

describe('the level γ', () => {
  const design = loadDesign(phDesign());
  const set = new TerminalSet(design);
  const at = (pH, of = set) => of.moveTo(normalise(design.model.outputs, [pH]));

  it.each([
    [6.5, 1.9283e-3],
    [7.0, 4.6098e-3],
    [7.5, 1.2905e-3],
    [8.2, 3.6049e-4],
  ])('at pH %f is no less than the plain vertex rule gives', (pH, plain) => {
    expect(at(pH).gamma).toBeGreaterThanOrEqual(0.999 * plain);
  });

  it('names the limit that binds, and the one that rules a set point out', () => {
    expect(at(8.5).limitName()).toBe('q3 max');
    expect([at(9.1).gamma, at(9.1).limitName()]).toEqual([0, 'q3 max']);
    const limits = { ...phSpec().limits, q3: { min: 12.5, max: 17, maxMove: 0.01 } };
    expect(at(7, new TerminalSet(loadDesign(designed(phModel(), { limits })))).limitName()).toBe(
      'q3 maxMove',
    );
  });

  it('is zero for a set point on a limit, to within rounding', () => {
    const narrow = loadDesign(designed(phModel(), { limits: { pH: { max: 8 } } }));
    const onLimit = at(8 - 1e-12, new TerminalSet(narrow));
    expect([onLimit.gamma, onLimit.limitName()]).toEqual([0, 'pH max']);
  });

  it('is positive exactly on the certified range', () => {
    const [{ intervals }] = certifiedRanges(design, set);
    expect(intervals).toHaveLength(1);
    const [lo, hi] = intervals[0];
    expect([lo - 1e-4, lo + 1e-4, hi - 1e-4, hi + 1e-4].map((pH) => at(pH).gamma > 0)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

it('the bound without vertices is never below the exact reach, and seldom far above', () => {
  forSeeds(10, (_, random) => {
    const gaussian = (rows, columns, size) => build(rows, columns, () => random.normal(size));
    const rows = {
      a: gaussian(3, 4, 1),
      b: gaussian(3, 5, 0.5),
      G: gaussian(5, 4, 0.5),
      H: gaussian(5, 5, 0.1),
    };
    const exact = reachOverVertices(rows);
    reachByMultipliers(rows).forEach((bound, i) => {
      expect(bound).toBeGreaterThanOrEqual(exact[i] * (1 - 1e-12));
      expect(bound).toBeLessThan(2 * exact[i]);
    });
  });
});
