import type { DesignFile } from '../../../shared/formats/design.ts';
import { toJsonText } from '../../../shared/formats/parse.ts';
import { PLAUSIBLE_SPANS } from '../../engine/control/loop.ts';
import { MPC_SETTINGS } from '../../engine/control/mpc/settings.ts';
import { hardLimitsOf } from '../../engine/control/mpc/stage-rows.ts';
import { PATH_TOLERANCE, pathLimitsOf } from '../../engine/control/prediction.ts';
import type { Design } from '../../engine/design/design.ts';
import { LEAST_MARGIN } from '../../engine/sets/cells.ts';
import { sha256 } from '../../files/hashes.ts';
import { bytesOf, cNumber } from './c-syntax.ts';
import type { Rename } from './prefix.ts';
import type { Tables } from './tables.ts';

export type Sizes = Record<
  | 'inputs'
  | 'outputs'
  | 'disturbances'
  | 'states'
  | 'neurons'
  | 'horizon'
  | 'regions'
  | 'cells'
  | 'anchors'
  | 'inputSlabs'
  | 'outputSlabs'
  | 'pathLimits'
  | 'hardLimits'
  | 'nameSize',
  number
>;

export function sizesOf(design: Design, { regions, cells, anchors }: Tables): Sizes {
  const { model, limits, horizon } = design;
  const texts = [
    ...[...model.inputs, ...model.outputs, ...model.disturbances].flatMap(({ name, unit }) => [
      name,
      unit,
    ]),
    ...[...limits.inputs, ...limits.outputs].map(({ name }) => name),
  ];
  return {
    inputs: model.m,
    outputs: model.p,
    disturbances: model.q,
    states: model.n,
    neurons: model.nu,
    horizon,
    regions: regions.length,
    cells: cells.length,
    anchors: anchors.length,
    inputSlabs: limits.inputs.length,
    outputSlabs: limits.outputs.length,
    pathLimits: pathLimitsOf(design).length,
    hardLimits: hardLimitsOf(design).length,
    nameSize: 1 + Math.max(...texts.map((text) => bytesOf(text).length)),
  };
}

function definitions(values: Record<string, number>): string {
  return Object.entries(values)
    .map(
      ([name, value]) =>
        `#define VF_${name.replace(/[A-Z]/g, '_$&').toUpperCase()} ${cNumber(value)}`,
    )
    .join('\n');
}

/** Ties the code on a target to the report that it was approved with. */
export const designHash = (file: DesignFile): string => sha256(toJsonText(file));

export function sizesHeader({ file }: Design, sizes: Sizes, rename: Rename): string {
  return rename(`/* This design's sizes, and the solver's settings. Velform generated this file. */
#ifndef VF_SIZES_H
#define VF_SIZES_H

/* The SHA-256 of the design.json that a report of this design carries. */
#define VF_DESIGN "${designHash(file)}"

/* In seconds. */
#define VF_SAMPLE_TIME ((double)${cNumber(file.model.sampleTime)})

${definitions(sizes)}

${definitions({ ...MPC_SETTINGS, pathTolerance: PATH_TOLERANCE, leastMargin: LEAST_MARGIN, plausibleSpans: PLAUSIBLE_SPANS })}

#endif
`);
}
