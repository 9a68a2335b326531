import fc from 'fast-check';
import { Random } from '../random.ts';

/** Checks a property over generated seeds. The run is itself seeded, and a failure names its seed. */
export function forSeeds(runs: number, property: (seed: number, random: Random) => void): void {
  const seeds = fc.noShrink(fc.integer({ min: 1, max: 1e6 }));
  fc.assert(
    fc.property(seeds, (seed) => property(seed, new Random(seed + 1))),
    { numRuns: runs, seed: 1 },
  );
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return Infinity;
  return Math.max(0, ...Array.from(a, (value, i) => Math.abs(value - b[i])));
}
