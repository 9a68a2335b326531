import type { Coordinate, SetsRequest, SetsView } from '../../../../shared/formats/sets.ts';
import { denormalise } from '../../../../shared/units.ts';
import type { Design } from '../../design/design.ts';
import { fromRows, inverse } from '../../linalg/matrix.ts';
import type { Model } from '../../model/model.ts';
import { setpointWarnings } from '../../review/ranges.ts';
import { type Atlas, type LawSets, requestedSetpoint } from './atlas.ts';
import { ellipsesOf } from './ellipses.ts';
import { imageInPlane, planeOf } from './plane.ts';

/** Where every level is invariant, the one drawn reaches this share of an output's span. */
const DRAWN_SHARE = 0.1;

function coordinatesOf({ n, outputs }: Model, ofState: string, ofOutput: string): Coordinate[] {
  return [
    ...Array.from({ length: n }, (_, i) => ({
      name: `${ofState} ${i + 1}`,
      unit: 'normalised',
      scale: 1,
    })),
    ...outputs.map(({ name, unit, span }) => ({ name: `${name} ${ofOutput}`, unit, scale: span })),
  ];
}

function drawnLevel({ n }: Model, P: Design['Q'], gamma = Infinity): number {
  return gamma < Infinity ? gamma : DRAWN_SHARE ** 2 / Math.max(...inverse(P).diag().slice(n));
}

/** The state that an output reads most strongly. */
function nearestState({ C }: Model, output: number): number {
  const weights = C.getRow(output).map(Math.abs);
  return weights.indexOf(Math.max(...weights));
}

function observerSet({ model, file }: Design, axes: [number, number]): SetsView['observer'] {
  const { P, gamma } = file.observer;
  const weight = fromRows(P, P.length, P.length);
  const coordinates = coordinatesOf(model, 'Error in state', 'offset error');
  return {
    ...ellipsesOf(weight, drawnLevel(model, weight, gamma), axes, coordinates),
    coordinates,
    isGlobal: gamma === undefined,
  };
}

export function viewSets(atlas: Atlas, request: SetsRequest): SetsView {
  const { terminal, staticLaw } = atlas;
  const { model } = terminal.design;
  const normalised = requestedSetpoint(atlas, request);
  const setpoint = denormalise(model.outputs, normalised);
  const axes = request.axes ?? [model.n + request.output, nearestState(model, request.output)];
  const coordinates = coordinatesOf(model, 'Change of state', 'error');
  const drawn = (name: string, { design, set }: LawSets): SetsView['sets'] => {
    if (set.moveTo(normalised).gamma === 0) return [];
    const { P } = design.laws[set.region];
    const level = drawnLevel(model, P, set.gamma);
    return [
      {
        name,
        ...ellipsesOf(P, level, axes, coordinates),
        inPlane: imageInPlane(design, set, level, request),
      },
    ];
  };
  const plane = planeOf(terminal.design, terminal.set, normalised, request);
  const { gamma, region } = terminal.set;
  return {
    ...{ setpoint, gamma, region, limit: terminal.set.limitName(), coordinates, axes, plane },
    warnings: setpointWarnings(
      model.outputs,
      setpoint.map((value) => [value]),
    ),
    sets: [
      ...drawn('Terminal set', terminal),
      ...(staticLaw === terminal ? [] : drawn("Static law's set", staticLaw)),
    ],
    observer: observerSet(terminal.design, axes),
  };
}
