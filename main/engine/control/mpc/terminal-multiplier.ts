import { MPC_SETTINGS } from './settings.ts';
import type { Subproblem } from './subproblem.ts';

/** log(ξᵀPξ / target) after the latest solution: positive outside the set, and nearly linear in log μ. */
function gapOf(subproblem: Subproblem, terminal: number, target: number): number {
  return Math.log(Math.max((terminal + subproblem.terminalChange()) / target, 1e-12));
}

/**
 * Solves the subproblem under ξᵀPξ ≤ target at the end, and returns that constraint's multiplier μ,
 * or NaN on failure. The constraint has the terminal cost's shape, so μ only reweights that cost:
 * a search on one number solves the cone program exactly. Capping μ is the exact penalty.
 */
export function solveWithTerminalSet(
  subproblem: Subproblem,
  terminal: number,
  target: number,
): number {
  const { terminalPenalty, maxMultiplierSteps, multiplierTolerance } = MPC_SETTINGS;
  if (!subproblem.solve(0)) return NaN;
  if (terminal + subproblem.terminalChange() <= target) return 0;
  let low = 0;
  let lowGap = gapOf(subproblem, terminal, target);
  let high: number = terminalPenalty;
  if (!subproblem.solve(high)) return NaN;
  let highGap = gapOf(subproblem, terminal, target);
  if (highGap >= 0) return high;

  // Regula falsi, in Illinois' form, on log(1 + μ).
  let multiplier = high;
  let lastGap = 0;
  high = Math.log1p(high);
  for (let step = 0; step < maxMultiplierSteps; step++) {
    const middle = (low * highGap - high * lowGap) / (highGap - lowGap);
    multiplier = Math.expm1(middle);
    if (!subproblem.solve(multiplier)) return NaN;
    const gap = gapOf(subproblem, terminal, target);
    if (Math.abs(gap) <= multiplierTolerance) break;
    const damping = gap * lastGap > 0 ? 0.5 : 1;
    if (gap > 0) {
      low = middle;
      lowGap = gap;
      highGap *= damping;
    } else {
      high = middle;
      highGap = gap;
      lowGap *= damping;
    }
    lastGap = gap;
  }
  return multiplier;
}
