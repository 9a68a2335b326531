import type { ReviewItem } from '../../../shared/formats/design-result.ts';
import { formatNumber } from '../../../shared/units.ts';
import { spokenDuration } from '../../../shared/wording.ts';
import type { Design } from '../design/design.ts';
import type { TerminalSet } from '../sets/terminal-set.ts';
import { simulate } from '../simulation/simulate.ts';
import { stepScenario } from '../simulation/standard-scenario.ts';
import { pass, warn } from './item.ts';

const LARGE_OVERSHOOT = 25;
const GOOD_CERTIFIED_SHARE = 0.95;

/** Steps each set point on the model, and says what an engineer would say of the trend. */
export function reviewTrial(design: Design, set: TerminalSet): ReviewItem[] {
  const { scores, reason } = simulate(design, stepScenario(design, set), 'mpc');
  const overshoot = Math.max(...scores.outputs.map((output) => output.overshoot));
  const settling = Math.max(...scores.outputs.map((output) => output.settlingTime ?? Infinity));
  if (settling === Infinity) {
    return [
      warn(
        'The loop is slow to settle',
        "On the model, a set-point step had not settled after four of the plant's own settling times.",
        'Move the speed towards fast, or allow larger moves.',
      ),
    ];
  }
  const detail = `On the model, set-point steps settle within ${spokenDuration(settling)} and overshoot by at most ${formatNumber(Math.round(overshoot))} %.`;
  const response =
    overshoot > LARGE_OVERSHOOT
      ? warn(
          'The loop overshoots',
          detail,
          'Move the speed towards fast, or raise the state weight.',
        )
      : pass('Steps settle well', detail);
  if (scores.certifiedShare >= GOOD_CERTIFIED_SHARE) return [response];
  const share = `${Math.floor(100 * scores.certifiedShare)} % of the trial's steps were certified; at the first other one, ${reason.find(Boolean) ?? ''}.`;
  return [
    response,
    warn(
      'Large steps run uncertified for a while',
      share,
      'Lengthen the horizon, or change set points in smaller steps.',
    ),
  ];
}
