import type { ReviewItem } from '../formats/design-result.ts';
import type { Outcome, Study } from '../formats/study.ts';
import { counted } from '../wording.ts';
import { countOutcome } from './trials.ts';
import {
  changeTitle,
  EVIDENCE_NOTE,
  formatMargin,
  OUTCOME_TITLES,
  studyHeadline,
  trialsByChange,
} from './wording.ts';

/** A limit that puts a set point out of reach is no fault of the tuning, and is told apart. */
const FAILURES: Outcome[] = ['offset', 'oscillating', 'ran-away'];
const TOLERATED_SHARE = 0.05;
/** Less than this factor of spare gain is thin by the usual rule for process loops. */
const THIN_GAIN_MARGIN = 1.5;

const CALMER = 'Move the speed towards calm, or trust the model more than the sensor';

function remedyFor({ trials }: Study): string {
  const isSlow =
    countOutcome(trials, 'design', 'offset') > countOutcome(trials, 'design', ...FAILURES) / 2;
  return `${isSlow ? 'Most were only slow: move the speed towards fast' : CALMER}, and run the study again.`;
}

/** The single change under which the largest share of runs failed. */
function describeWeakness(study: Study): string {
  const shares = trialsByChange(study).map(([change, trials]) => ({
    change,
    share: change === 'all' ? 0 : countOutcome(trials, 'design', ...FAILURES) / trials.length,
  }));
  const { change, share } = shares.reduce((a, b) => (b.share > a.share ? b : a));
  return share > 0
    ? `The hardest single change was: ${changeTitle(study, change).toLowerCase()}.`
    : 'Runs failed only when changes came together.';
}

function reviewShare(study: Study): ReviewItem {
  const { trials, sides } = study;
  const headline = `${studyHeadline(study)}.`;
  const { outcome } = sides.design.nominal;
  if (outcome !== 'settled') {
    return {
      level: outcome === 'limited' || outcome === 'offset' ? 'warn' : 'fail',
      title: 'The loop does not settle even on the unchanged plant',
      detail: `Its outcome there: ${OUTCOME_TITLES[outcome].toLowerCase()}. ${headline} ${EVIDENCE_NOTE}`,
      remedy:
        outcome === 'limited'
          ? 'Study a scenario whose set points the limits allow.'
          : 'Replay the scenario to see why; then retune, or identify a better model.',
    };
  }
  const failed = countOutcome(trials, 'design', ...FAILURES);
  const ranAway = countOutcome(trials, 'design', 'ran-away');
  if (failed <= TOLERATED_SHARE * trials.length && ranAway === 0) {
    const title = 'The loop coped with a changed plant in simulation';
    return { level: 'pass', title, detail: `${headline} ${EVIDENCE_NOTE}`, remedy: '' };
  }
  return {
    level: 'warn',
    title: 'The loop did not cope with every changed plant in simulation',
    detail: `${headline} ${ranAway > 0 ? `${ranAway} ran away. ` : ''}${describeWeakness(study)} ${EVIDENCE_NOTE}`,
    remedy: remedyFor(study),
  };
}

function reviewReach({ trials, sides }: Study): ReviewItem[] {
  const limited = countOutcome(trials, 'design', 'limited');
  if (limited <= TOLERATED_SHARE * trials.length || sides.design.nominal.outcome === 'limited')
    return [];
  return [
    {
      level: 'warn',
      title: 'A changed plant can put a set point out of reach',
      detail: `In ${limited} of ${counted(trials.length, 'simulated run')} an input came to rest on its limit, which leaves an offset under any tuning.`,
      remedy:
        'Widen the limits if the plant allows it, or keep set points further from the ends of the range.',
    },
  ];
}

function reviewMargins({ sides }: Study): ReviewItem[] {
  const { margins } = sides.design;
  if (!margins) return [];
  const took = ({ gainUp, deadTime } = margins): string =>
    `${formatMargin('gainUp', gainUp)} the gain, or ${formatMargin('deadTime', deadTime)} more dead time`;
  const pi = sides.pi.margins
    ? `PI took ${took(sides.pi.margins)}`
    : 'PI did not settle even without a change';
  const detail = `In simulation it still settled with ${took()}; ${pi}.`;
  if (margins.gainUp.took >= THIN_GAIN_MARGIN && margins.deadTime.took > 0)
    return [
      { level: 'pass', title: 'The loop has gain and dead time to spare', detail, remedy: '' },
    ];
  return [{ level: 'warn', title: 'The loop has little margin', detail, remedy: `${CALMER}.` }];
}

/** What a robustness study adds to its design's review. */
export function reviewStudy(study: Study): ReviewItem[] {
  return [reviewShare(study), ...reviewReach(study), ...reviewMargins(study)];
}
