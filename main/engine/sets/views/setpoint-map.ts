import type { LevelProfile, SetpointMap, SetsRequest } from '../../../../shared/formats/sets.ts';
import { denormalise } from '../../../../shared/units.ts';
import { workingBox } from '../../design/limits.ts';
import { inverse } from '../../linalg/matrix.ts';
import { type Atlas, type LawSets, requestedSetpoint } from './atlas.ts';
import { outlineOf } from './ellipses.ts';
import { spanOf } from './plane.ts';

const PROFILE_POINTS = 240;
const GRID_SIDE = 33;

function profileAlong({ design, set }: LawSets, through: number[], output: number): LevelProfile {
  const { model, limits, laws } = design;
  const { name, unit, offset, span } = model.outputs[output];
  const spreads = laws.map(({ P }) => inverse(P).get(model.n + output, model.n + output));
  const values = spanOf(workingBox(limits.outputs, model.outputs), output, PROFILE_POINTS);
  const levels = values.map((value) => {
    const { gamma, region } = set.moveTo(through.with(output, value));
    return gamma > 0
      ? { gamma, region, radius: span * Math.sqrt(gamma * spreads[region]) }
      : { gamma: NaN, region: -1, radius: NaN };
  });
  return {
    output: { name, unit },
    setpoint: values.map((value) => offset + span * value),
    gamma: levels.map(({ gamma }) => gamma),
    radius: levels.map(({ radius }) => radius),
    region: levels.map(({ region }) => region),
  };
}

function gridAcross(
  { design, set }: LawSets,
  through: number[],
  first: number,
): SetpointMap['grid'] {
  const { outputs } = design.model;
  const second = (first + 1) % outputs.length;
  const box = workingBox(design.limits.outputs, outputs);
  const points = spanOf(box, first, GRID_SIDE).flatMap((x) =>
    spanOf(box, second, GRID_SIDE).map((y) => through.with(first, x).with(second, y)),
  );
  return {
    tags: [outputs[first], outputs[second]],
    ...outlineOf(
      points
        .map((point) => denormalise(outputs, point))
        .map((values) => [values[first], values[second]]),
    ),
    region: points.map((point) => (set.moveTo(point).gamma > 0 ? set.region : -1)),
  };
}

/** Which set points are certified, and by which region, around the requested one. */
export function mapSetpoints(atlas: Atlas, request: SetsRequest): SetpointMap {
  const through = requestedSetpoint(atlas, request);
  return {
    profile: profileAlong(atlas.terminal, through, request.output),
    grid: through.length > 1 ? gridAcross(atlas.terminal, through, request.output) : undefined,
  };
}
