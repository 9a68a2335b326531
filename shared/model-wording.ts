import type { ModelFile } from './formats/model.ts';
import type { Training } from './formats/model-training.ts';
import type { Level } from './project/item.ts';
import { counted, spokenDuration } from './wording.ts';

export const VERDICTS: Record<Training['verdict'], string> = {
  good: 'The model predicts the plant well',
  fair: 'The model predicts the plant only roughly',
  poor: 'The model is not good enough to design on',
};

export function levelOfModel({ verdict, warnings }: Training): Level {
  if (verdict === 'poor') return 'fail';
  return warnings.length > 0 ? 'warn' : 'pass';
}

/** "98.7 %", with a figure for each output. */
export function formatFits(fits: readonly number[]): string {
  const shown = fits.map((fit) => (Number.isFinite(fit) ? fit.toFixed(1) : '–'));
  return `${shown.join(', ')} %`;
}

/** "4 states and 3 neurons, and 8 more states for dead time" */
export function describeSize({ A, At, delays = {} }: ModelFile): string {
  const held = Object.values(delays).reduce((sum, delay) => sum + delay, 0);
  const states = counted(A.length - held, 'state');
  const core =
    At.length === 0 ? `linear, ${states}` : `${states} and ${counted(At.length, 'neuron')}`;
  return held === 0 ? core : `${core}, and ${counted(held, 'more state')} for dead time`;
}

/** "steam 8 samples (32 s)", for each signal that has dead time. */
export function describeDelays({ delays = {}, sampleTime }: ModelFile): string {
  const described = Object.entries(delays)
    .filter(([, delay]) => delay > 0)
    .map(
      ([name, delay]) =>
        `${name} ${counted(delay, 'sample')} (${spokenDuration(delay * sampleTime)})`,
    );
  return described.join(', ') || 'none';
}
