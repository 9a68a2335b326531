import { InputError } from '../../../shared/errors.ts';
import type { Accuracy } from '../../../shared/formats/identification.ts';
import type { Comparison } from '../../../shared/formats/model-review.ts';
import type { ModelFile, Signal } from '../../../shared/formats/model.ts';
import type { Recording } from '../data/plant-data.ts';
import { requireWellPosed } from '../model/assumptions.ts';
import { loadModel, type Model } from '../model/model.ts';
import { Errors } from './errors.ts';
import { estimateInitialState } from './initial-state.ts';
import { responseOf } from './response.ts';

/** The initial state is estimated from this many samples of each recording, which are not scored. */
const LEAD_IN = 50;

export interface Validation extends Accuracy {
  runs: Comparison[];
}

const isLongEnough = ({ outputs }: Recording): boolean => outputs[0].length > LEAD_IN;

export const canValidate = (recordings: readonly Recording[]): boolean =>
  recordings.some(isLongEnough);

function normalised(signals: readonly Signal[], columns: Float64Array[]): Float64Array[] {
  return signals.map(({ offset, span }, i) => columns[i].map((value) => (value - offset) / span));
}

function compare(
  model: Model,
  { startTime, inputs, disturbances, outputs }: Recording,
): Comparison {
  const drivers = {
    inputs: normalised(model.inputs, inputs),
    disturbances: normalised(model.disturbances, disturbances),
  };
  const leadIn = outputs.map((values) => values.subarray(0, LEAD_IN));
  const start = estimateInitialState(model, drivers, normalised(model.outputs, leadIn));
  return {
    startTime,
    drivers: [...inputs, ...disturbances],
    seen: outputs.map((values) => values.slice().fill(NaN, LEAD_IN)),
    unseen: outputs.map((values) => values.slice().fill(NaN, 0, LEAD_IN)),
    predicted: responseOf(model, start, drivers),
  };
}

/** Runs a model freely over recordings at its own sample time, and scores it. */
export function validate(file: ModelFile, recordings: readonly Recording[]): Validation {
  if (!canValidate(recordings)) {
    throw new InputError(
      `There are too few samples: the first ${LEAD_IN} of an unbroken stretch set the model's ` +
        'initial state, and none are left to score. Validate on a longer log.',
    );
  }
  const model = loadModel(file);
  requireWellPosed(model);
  const runs = recordings.filter(isLongEnough).map((recording) => compare(model, recording));
  const errors = model.outputs.map((_, i) => {
    const sums = new Errors();
    for (const { unseen, predicted } of runs) sums.add(unseen[i], predicted[i]);
    return sums;
  });
  return { rmse: errors.map(({ rmse }) => rmse), fit: errors.map((sums) => sums.fit()), runs };
}
