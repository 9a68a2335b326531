import { dot } from '../linalg/flat.ts';
import { CentralPath, type Standing } from './path.ts';
import {
  SDP_DEFAULTS,
  type SdpProblem,
  type SdpSettings,
  type SdpSolution,
  type SdpStatus,
} from './problem.ts';
import { scaleProblem } from './scaling.ts';

/** Near the optimum, this many iterations without halving the error mean that rounding has won. */
const PATIENCE = 6;
/** A primal residual this small is rounding error, so x itself satisfies the LMIs. */
const FEASIBLE = 1e-11;

/** The worst of the relative gap and the two relative residuals. */
function errorOf(now: Standing, path: CentralPath, objectiveScale: number): number {
  const size = Math.min(1, 1 / objectiveScale) + Math.abs(now.primalCost) + Math.abs(now.dualCost);
  return Math.max(
    Math.max(now.gap, Math.abs(now.primalCost - now.dualCost)) / size,
    now.primalResidual / (1 + path.constantNorm),
    now.dualResidual / (1 + path.costNorm),
  );
}

/** An iterate that has run off along a ray is a Farkas certificate for the other side. */
function provenInfeasibility(
  now: Standing,
  path: CentralPath,
  tolerance: number,
): SdpStatus | undefined {
  if (now.dualResidual + path.costNorm < tolerance * now.dualCost) return 'primal-infeasible';
  if (now.primalResidual + path.constantNorm < -tolerance * now.primalCost)
    return 'dual-infeasible';
  return undefined;
}

/** A dense primal-dual interior-point method. An outcome, good or bad, is a status and never a throw. */
export function solveSdp(problem: SdpProblem, given: Partial<SdpSettings> = {}): SdpSolution {
  const settings = { ...SDP_DEFAULTS, ...given };
  const scaled = scaleProblem(problem);
  const path = new CentralPath(scaled, settings.tolerance);
  let best = { error: Infinity, iteration: 0, x: path.x.slice() };
  let cheapest: { cost: number; x: Float64Array } | undefined;
  let iterations = 0;

  const finish = (status: SdpStatus, point: Float64Array): SdpSolution => {
    const x = scaled.variableScales.map((scale, i) => scale * point[i]);
    return { status, x, objective: dot(problem.costs, x), iterations };
  };
  const giveUp = (status: SdpStatus): SdpSolution =>
    finish(
      best.error <= settings.looseTolerance ? 'almost-optimal' : status,
      cheapest?.x ?? best.x,
    );

  for (; ; iterations++) {
    settings.onIteration?.(iterations);
    const now = path.measure();
    const error = errorOf(now, path, scaled.objectiveScale);
    if (error <= settings.tolerance) return finish('optimal', path.x);
    const infeasibility = provenInfeasibility(now, path, settings.rayTolerance);
    if (infeasibility) return finish(infeasibility, path.x);

    if (error < best.error / 2) best = { error, iteration: iterations, x: path.x.slice() };
    const isFeasible = now.primalResidual <= FEASIBLE * (1 + Math.sqrt(dot(path.x, path.x)));
    if (isFeasible && now.primalCost < (cheapest?.cost ?? Infinity)) {
      cheapest = { cost: now.primalCost, x: path.x.slice() };
    }
    if (iterations === settings.maxIterations) return giveUp('iteration-limit');
    const isStuck =
      best.error <= settings.looseTolerance && iterations - best.iteration >= PATIENCE;
    if (isStuck || !path.step(now)) return giveUp('stalled');
  }
}
