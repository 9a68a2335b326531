import type { Training } from '../../../../shared/formats/model-training.ts';
import type { ModelFile } from '../../../../shared/formats/model.ts';
import { quoted, spokenDuration } from '../../../../shared/wording.ts';
import { spectralRadius } from '../../linalg/matrix.ts';
import { linearise, slopesAt } from '../../model/linearisation.ts';
import { loadModel } from '../../model/model.ts';
import { steadyStateAtInput } from '../../model/steady-state.ts';
import { CENTRE, longestLength } from '../series.ts';
import { type Candidate, errorsOn } from './candidate.ts';
import { type Problem, SLOWEST_SHARE } from './problem.ts';

/** Free-run fit in percent. At 50 %, a quarter of the output's variance is unexplained. */
const LEAST_FIT = { good: 70, fair: 50 };
/** In points of fit. */
const OVERFIT_GAP = 20;
/** Of the squared error. */
const MOSTLY = 0.6;
/** A time constant past this share of the longest that training allows was not seen to settle. */
const SUSPECT_SLOWNESS = 0.5;

const percent = (fit: number): string => `${Math.round(fit)} %`;

function verdictOn(fit: number): Training['verdict'] {
  if (fit >= LEAST_FIT.good) return 'good';
  return fit >= LEAST_FIT.fair ? 'fair' : 'poor';
}

function causeOfMisfit(problem: Problem, chosen: Candidate, output: number, fit: number): string {
  const seen = errorsOn(problem, 'fitting', chosen.fit)[output];
  if (seen.fit - fit > OVERFIT_GAP) {
    return (
      `It fits the data that it was trained on to ${percent(seen.fit)}, so what it learnt does not ` +
      'carry over: the plant drifts, or the test is too short. Log a longer test with more steps, ' +
      'and add any measured disturbances.'
    );
  }
  if (seen.noiseShare > MOSTLY) {
    return (
      'Most of the error changes from sample to sample, so the response is small beside the noise. ' +
      'Test with larger steps, or choose a longer sample time to average the noise.'
    );
  }
  const otherwise = problem.settings.free
    ? ''
    : ' If the plant is unstable or integrates, train freely.';
  return (
    'The inputs do not explain its movements, so something else drives it. Add measured ' +
    `disturbances, check the dead times, or test with larger and longer steps.${otherwise}`
  );
}

function fitWarnings(problem: Problem, chosen: Candidate, fits: number[]): string[] {
  return problem.frame.signals.outputs.flatMap(({ name }, i) => {
    const verdict = verdictOn(fits[i]);
    if (verdict === 'good') return [];
    const judgement = verdict === 'poor' ? 'is not good enough to design on' : 'is only fair';
    const figure = `its fit of ${quoted(name)} on unseen data is ${percent(fits[i])}`;
    return `The model ${judgement}: ${figure}. ${causeOfMisfit(problem, chosen, i, fits[i])}`;
  });
}

function slowModeWarning(problem: Problem, file: ModelFile): string[] {
  const model = loadModel(file);
  const middle = (count: number): number[] => new Array<number>(count).fill(CENTRE);
  const rest = steadyStateAtInput(model, middle(model.m), middle(model.q));
  if (problem.settings.free || !rest) return [];
  const samples = -1 / Math.log(spectralRadius(linearise(model, slopesAt(model, rest.v)).A));
  if (samples < SUSPECT_SLOWNESS * SLOWEST_SHARE * longestLength(problem.fitting)) return [];
  return [
    `The model's slowest time constant, ${spokenDuration(samples * file.sampleTime)}, is too long ` +
      'for this test to show, so its steady-state gain is uncertain. Hold some steps until the ' +
      'plant settles; if it never does, as with a level, train freely.',
  ];
}

function certificateWarning({ settings }: Problem, model: ModelFile): string[] {
  const [m, p] = [model.inputs.length, model.outputs.length];
  if (m !== p) {
    return [
      `A certified design needs as many inputs as outputs, and this model has ${m} and ${p}. ` +
        'Make spare inputs measured disturbances, or leave out outputs.',
    ];
  }
  if (settings.free || model.certificate) return [];
  return [
    'Training kept no certificate for the whole range, so a design may cover only a part of it. ' +
      'Check that each output can be moved on its own, or try another seed.',
  ];
}

/** Whether the model is good enough to design on, and if not, why. It is judged by its worse showing. */
export function judge(
  problem: Problem,
  chosen: Candidate,
  model: ModelFile,
  testFit: readonly number[] = [],
): Pick<Training, 'verdict' | 'warnings'> {
  const fits = chosen.heldOut.fit.map((fit, i) => Math.min(fit, testFit.at(i) ?? fit));
  return {
    verdict: verdictOn(Math.min(...fits)),
    warnings: [
      ...fitWarnings(problem, chosen, fits),
      ...slowModeWarning(problem, model),
      ...certificateWarning(problem, model),
    ],
  };
}
