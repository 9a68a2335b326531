import type { Attraction, Outline, SetsRequest } from '../../../../shared/formats/sets.ts';
import { ignoreProgress, type ReportProgress } from '../../../../shared/progress.ts';
import { MpcPlanner } from '../../control/mpc/mpc-planner.ts';
import { Situation } from '../../control/situation.ts';
import type { Planner } from '../../control/state-feedback.ts';
import { StaticPlanner } from '../../control/static-planner.ts';
import { isInside, workingBox } from '../../design/limits.ts';
import type { TerminalSet } from '../terminal-set.ts';
import { type Atlas, requestedSetpoint } from './atlas.ts';
import { outlineOf } from './ellipses.ts';
import { planeOf, pointInPlane, restsAlong, spanOf } from './plane.ts';

const GRID = { inputs: 33, outputs: 25 };
const HORIZON_SHARES = [1 / 15, 1 / 5, 1 / 2, 1];

/**
 * From which starts each controller is certified. A start is the model at rest at some output,
 * whose input was then moved for one sample. A start outside may still be brought home, uncertified.
 */
export function mapAttraction(
  atlas: Atlas,
  request: SetsRequest,
  report: ReportProgress = ignoreProgress,
): Attraction {
  const { terminal, staticLaw } = atlas;
  const { design, set } = terminal;
  const { model, limits } = design;
  const setpoint = requestedSetpoint(atlas, request);
  const rests = restsAlong(design, set, setpoint, request.output, GRID.outputs);
  const plane = planeOf(design, set, setpoint, request);
  staticLaw.set.moveTo(setpoint);

  const horizons = [...new Set(HORIZON_SHARES.map((share) => Math.ceil(share * design.horizon)))];
  const planners = horizons.map((horizon) => new MpcPlanner(design, horizon));
  const law = new StaticPlanner(staticLaw.design);
  const start = new Situation(model);
  const certifies = (planner: Planner, its: TerminalSet): boolean => {
    planner.reset();
    return planner.plan(start, its, new Float64Array(model.m)).certified;
  };
  const classOfStart = (): number | 'static' | 'outside' => {
    if (certifies(law, staticLaw.set)) return 'static';
    // What a short horizon reaches, a longer one does, so the longest rules a start out at once.
    if (!certifies(planners[planners.length - 1], set)) return 'outside';
    return (
      horizons.find((horizon, i) => horizon === design.horizon || certifies(planners[i], set)) ??
      'outside'
    );
  };

  const inputs = spanOf(workingBox(limits.inputs, model.inputs), request.input, GRID.inputs);
  const starts = rests.flatMap(({ x, u, y }, row) => {
    report({ fraction: row / rests.length, message: 'Trying starts' });
    return inputs
      .map((value) => u.with(request.input, value))
      .filter((moved) => isInside(limits.inputs, moved))
      .map((moved) => {
        start.setNominal(x, moved, set.rest.d, setpoint);
        return { point: pointInPlane(model, request, moved, y), kind: classOfStart() };
      });
  });
  const outline = (wanted: ReturnType<typeof classOfStart>): Outline =>
    outlineOf(starts.filter(({ kind }) => kind === wanted).map(({ point }) => point));
  return {
    plane,
    staticLaw: outline('static'),
    horizons: horizons.map((horizon) => ({ horizon, ...outline(horizon) })),
    outside: outline('outside'),
  };
}
