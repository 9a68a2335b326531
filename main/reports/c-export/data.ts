import { activationNamesOf, dataRangeOf, type Signal } from '../../../shared/formats/model.ts';
import { hardLimitsOf } from '../../engine/control/mpc/stage-rows.ts';
import { pathLimitsOf } from '../../engine/control/prediction.ts';
import type { Design } from '../../engine/design/design.ts';
import { inputBoundsOf } from '../../engine/control/loop.ts';
import { add, type Matrix, multiply } from '../../engine/linalg/matrix.ts';
import { isStrictlyLowerTriangular } from '../../engine/model/implicit-layer.ts';
import type { Model } from '../../engine/model/model.ts';
import { type CValue, Identifier, initialiser, structures } from './c-syntax.ts';
import type { Rename } from './prefix.ts';
import type { Tables } from './tables.ts';

/** Initialisers by their declarations. */
type Definitions = Record<string, CValue>;

const coupling = (D: Matrix): CValue => ({ is_explicit: isStrictlyLowerTriangular(D), D });

function signal(tag: Signal): CValue {
  const { name, unit, offset, span } = tag;
  const { min, max } = dataRangeOf(tag);
  return { name, unit, offset, span, data_min: min, data_max: max };
}

function signalDefinitions(design: Design): Definitions {
  const { inputs, outputs, disturbances } = design.model;
  return {
    'vf_signal vf_inputs[]': inputs.map(signal),
    'vf_signal vf_outputs[]': outputs.map(signal),
    'vf_signal vf_disturbances[]': structures(disturbances.map(signal), 'span'),
    'vf_bounds vf_input_bounds[]': inputBoundsOf(design).map(({ min, max, maxMove }) => ({
      min,
      max,
      max_move: maxMove,
    })),
  };
}

function weights(model: Model, rename: Rename): CValue {
  const { A, B, Bd, Bs, bx, At, Bt, Btd, Bts, bv, C, by } = model;
  const activations = activationNamesOf(model.file).map(
    (name) => new Identifier(rename(`VF_${name.toUpperCase()}`)),
  );
  return { activations, A, B, Bd, Bs, bx, At, Bt, Btd, Bts: coupling(Bts), bv, C, by };
}

function limitDefinitions(design: Design): Definitions {
  const { inputs, outputs, maxMove } = design.limits;
  const slabs = [...inputs, ...outputs];
  const path = pathLimitsOf(design).map(({ on, normal, lo, hi }) => ({
    slab: slabs.findIndex((slab) => slab.normal === normal),
    neuron: on === 'v' ? normal.indexOf(1) : -1,
    lo,
    hi,
  }));
  const hard = hardLimitsOf(design).map(({ onBefore, onInput, lo, hi }) => ({
    on_before: onBefore,
    on_input: onInput,
    lo,
    hi,
  }));
  return {
    'vf_slab vf_slabs[]': slabs.map(({ name, normal, lo, hi }) => ({ name, normal, lo, hi })),
    'double vf_max_moves[]': maxMove,
    'vf_path_limit vf_path_limits[]': structures(path, 'lo'),
    'vf_hard_limit vf_hard_limits[]': structures(hard, 'lo'),
  };
}

function tableDefinitions(
  { Bt, Bts }: Model,
  { regions, cells, anchors, ranges }: Tables,
): Definitions {
  return {
    'vf_region vf_regions[]': regions.map(({ K, Kt, P, logScale, pathPenalty }) => ({
      K,
      Kt,
      P,
      closed_loop: coupling(add(Bts, multiply(Bt, Kt))),
      log_scale: logScale,
      path_penalty: pathPenalty,
    })),
    'vf_cell vf_cells[]': structures(
      cells.map(({ region, lo, hi, reach }) => ({ region, lo, hi, reach })),
      'region',
    ),
    'vf_anchor vf_anchors[]': anchors.map(({ region, x, u, y }) => ({ region, x, u, y })),
    'vf_table vf_tables[]': ranges,
  };
}

export function dataSource(design: Design, tables: Tables, rename: Rename): string {
  const { model, Q, R, L, Lt } = design;
  const definitions: Definitions = {
    ...signalDefinitions(design),
    'vf_weights vf_model': weights(model, rename),
    'vf_gains vf_tuning': { Q, R, L, Lt },
    ...limitDefinitions(design),
    ...tableDefinitions(model, tables),
  };
  return [
    rename(`/* This design's numbers, as vf_data.h describes them. Velform generated this file. */
#include "vf_data.h"

#include <math.h>
`),
    ...Object.entries(definitions).map(
      ([declaration, value]) => `const ${rename(declaration)} = ${initialiser(value)};\n`,
    ),
  ].join('\n');
}
