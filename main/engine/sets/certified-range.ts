import type { CertifiedRange } from '../../../shared/formats/design-result.ts';
import type { Design } from '../design/design.ts';
import { workingBox } from '../design/limits.ts';
import type { TerminalSet } from './terminal-set.ts';

const SCANNED_POINTS = 400;
const BISECTIONS = 30;

/** The certified set point nearest to the middle of the range, normalised; else the middle itself. */
export function homeSetpoint({ survey }: Design, set: TerminalSet): number[] {
  return (survey.allowed.find(({ y }) => set.moveTo(y).gamma > 0) ?? survey.branch[0]).y;
}

/** The last point that holds on the way from `inside` to `outside`. */
function edgeBetween(holds: (value: number) => boolean, inside: number, outside: number): number {
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The intervals on which one output's set point is certified while the others stay at `through`. */
export function certifiedIntervals(
  design: Design,
  set: TerminalSet,
  output: number,
  through: number[],
): [number, number][] {
  const box = workingBox(design.limits.outputs, design.model.outputs);
  const [lo, hi] = [box.lo[output], box.hi[output]];
  const holds = (value: number): boolean => set.moveTo(through.with(output, value)).gamma > 0;
  const even = Array.from(
    { length: SCANNED_POINTS + 1 },
    (_, k) => lo + (k / SCANNED_POINTS) * (hi - lo),
  );
  const grid = [...even, through[output]].sort((a, b) => a - b);
  const held = grid.map(holds);
  const edge = (k: number, next: number): number =>
    next in grid ? edgeBetween(holds, grid[k], grid[next]) : grid[k];
  const starts = grid.flatMap((_, k) => (held[k] && !held[k - 1] ? [edge(k, k - 1)] : []));
  const ends = grid.flatMap((_, k) => (held[k] && !held[k + 1] ? [edge(k, k + 1)] : []));
  return starts.map((start, i) => [start, ends[i]]);
}

export function certifiedRanges(design: Design, set: TerminalSet): CertifiedRange[] {
  const home = homeSetpoint(design, set);
  return design.model.outputs.map(({ name, unit, offset, span }, output) => ({
    name,
    unit,
    heldAt: offset + span * home[output],
    intervals: certifiedIntervals(design, set, output, home).map(([lo, hi]) => [
      offset + span * lo,
      offset + span * hi,
    ]),
  }));
}
