import { MPC_SETTINGS } from './settings.ts';
import type { Iterate, Subproblem } from './subproblem.ts';

/**
 * Solves the subproblem under ξᵀPξ ≤ target at the end, and returns that constraint's multiplier μ,
 * or NaN on failure. The constraint has the terminal cost's shape, so μ only reweights that cost:
 * a search on one number, from a guess, solves the cone program exactly. Capping μ is the exact penalty.
 */
export function solveWithTerminalSet(
  subproblem: Subproblem,
  iterate: Iterate,
  target: number,
  guess: number,
): number {
  const { terminalPenalty, maxMultiplierSteps, multiplierTolerance } = MPC_SETTINGS;
  // log(ξᵀPξ / target) is positive outside the set, and nearly linear in log(1 + μ).
  const gapAt = (multiplier: number): number =>
    Math.log(Math.max(subproblem.solve(iterate, multiplier) / target, 1e-12));

  let oldGap = gapAt(guess);
  if (Number.isNaN(oldGap)) return NaN;
  let multiplier = oldGap > 0 ? terminalPenalty : 0;
  if (multiplier === guess || Math.abs(oldGap) <= multiplierTolerance) return guess;
  let newGap = gapAt(multiplier);
  if (newGap * oldGap >= 0) return multiplier;

  // Regula falsi, in Anderson and Björck's form. The root stays between the old and the new point.
  let oldPoint = Math.log1p(guess);
  let newPoint = Math.log1p(multiplier);
  for (let step = 0; step < maxMultiplierSteps && Math.abs(newGap) > multiplierTolerance; step++) {
    const point = (oldPoint * newGap - newPoint * oldGap) / (newGap - oldGap);
    multiplier = Math.expm1(point);
    const gap = gapAt(multiplier);
    if (gap * newGap > 0) {
      oldGap *= gap / newGap < 0.5 ? 1 - gap / newGap : 0.5;
    } else {
      oldPoint = newPoint;
      oldGap = newGap;
    }
    newPoint = point;
    newGap = gap;
  }
  return Number.isNaN(newGap) ? NaN : multiplier;
}
