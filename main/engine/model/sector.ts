import type { StoredSector } from '../../../shared/formats/design.ts';
import type { Activation } from './activation.ts';

/** An interval for each neuron; an infinite end is unbounded. */
export interface Box {
  lo: number[];
  hi: number[];
}

/** While v stays in the box `v`, every chord of σ has its slope in the box `slopes`. */
export interface Sector {
  v: Box;
  slopes: Box;
}

/** Past this many neurons, listing the 2^ν vertices of a slope box costs too much. */
export const MAX_LISTED_NEURONS = 12;

export function slopesOver(activations: readonly Activation[], { lo, hi }: Box): Box {
  return {
    lo: activations.map((sigma, i) => sigma.slope(Math.max(-lo[i], hi[i]))),
    hi: activations.map((sigma, i) => sigma.slope(Math.max(0, lo[i], -hi[i]))),
  };
}

/** Synthesis divides by a sector's width. */
const MIN_WIDTH = 1e-3;
/** Keeps a stored sector valid under another machine's rounding of σ′. */
const ROUNDING_ROOM = 1e-12;

export function sectorOver(activations: readonly Activation[], v: Box): Sector {
  const exact = slopesOver(activations, v);
  const lo = exact.lo.map((slope) => Math.max(0, Math.min(slope - ROUNDING_ROOM, 1 - MIN_WIDTH)));
  const hi = exact.hi.map((slope, i) =>
    Math.min(1, Math.max(slope + ROUNDING_ROOM, lo[i] + MIN_WIDTH)),
  );
  return { v, slopes: { lo, hi } };
}

export function globalSector(activations: readonly Activation[]): Sector {
  return sectorOver(activations, {
    lo: activations.map(() => -Infinity),
    hi: activations.map(() => Infinity),
  });
}

export function boxAround(centre: readonly number[], radii: readonly number[]): Box {
  return { lo: centre.map((c, i) => c - radii[i]), hi: centre.map((c, i) => c + radii[i]) };
}

export const centreOf = ({ lo, hi }: Box): number[] => lo.map((end, i) => (end + hi[i]) / 2);
export const radiiOf = ({ lo, hi }: Box): number[] => lo.map((end, i) => (hi[i] - end) / 2);

export function intersect(a: Box, b: Box): Box {
  return {
    lo: a.lo.map((end, i) => Math.max(end, b.lo[i])),
    hi: a.hi.map((end, i) => Math.min(end, b.hi[i])),
  };
}

export function contains({ lo, hi }: Box, point: ArrayLike<number>): boolean {
  for (let i = 0; i < lo.length; i++) if (!(lo[i] < point[i] && point[i] < hi[i])) return false;
  return true;
}

export function* verticesOf({ lo, hi }: Box): Generator<number[]> {
  for (let bits = 0; bits < 2 ** lo.length; bits++) {
    yield lo.map((end, i) => ((bits >> i) & 1 ? hi[i] : end));
  }
}

export function loadBox(lo: readonly (number | null)[], hi: readonly (number | null)[]): Box {
  return { lo: lo.map((end) => end ?? -Infinity), hi: hi.map((end) => end ?? Infinity) };
}

export const finiteOrNull = (value: number): number | null =>
  Number.isFinite(value) ? value : null;

export function loadSector({ slopeLo, slopeHi, vLo, vHi }: StoredSector): Sector {
  return { v: loadBox(vLo, vHi), slopes: { lo: slopeLo, hi: slopeHi } };
}

export function storeSector({ v, slopes }: Sector): StoredSector {
  return {
    slopeLo: slopes.lo,
    slopeHi: slopes.hi,
    vLo: v.lo.map(finiteOrNull),
    vHi: v.hi.map(finiteOrNull),
  };
}
