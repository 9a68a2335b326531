import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/wording.ts';
import { countWhere, differences, quantile } from '../../engine/data/statistics.ts';
import type { Notes } from '../notes.ts';

const HOUR = 3600;
const DAY = 24 * HOUR;

/** One zone for each set of dates on which many people change their clocks. */
const ZONES = [
  'Europe/Berlin',
  'America/New_York',
  'Europe/London',
  'Europe/Helsinki',
  'Australia/Sydney',
  'Pacific/Auckland',
  'America/Santiago',
];

/** A zone's offset from UTC, in seconds, at an instant. */
function offsetsIn(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new InputError(
      `The time zone ${quoted(timeZone)} is not known. Give --time-zone a name such as Europe/Berlin or UTC.`,
    );
  }
  const known = new Map<number, number>();
  return (instant) => {
    // Clocks change on the half hour at the finest.
    const slot = Math.floor(instant / 1800);
    if (!known.has(slot)) {
      const [, sign = '+', hours = 0, minutes = 0] =
        /GMT([-+])(\d+):(\d+)/.exec(format.format(slot * 1800_000)) ?? [];
      known.set(slot, Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * 60));
    }
    return known.get(slot) ?? 0;
  };
}

/** Local times, oldest first, as UTC. The hour that comes twice is told apart by the rows' order. */
function toUniversal(local: Float64Array, zone: string): Float64Array {
  const offsetAt = offsetsIn(zone);
  let previous = -Infinity;
  return local.map((time, i) => {
    const midnight = Math.floor(time / DAY) * DAY;
    const [before, after] = [offsetAt(midnight - DAY), offsetAt(midnight + 2 * DAY)];
    if (before === after) return (previous = time - before);
    const [early, late] = [time - before, time - after];
    const isRepeatedHour = early === previous && time - local[i - 2] === HOUR;
    const isEarly =
      offsetAt(early) === before &&
      ((early >= previous && !isRepeatedHour) || offsetAt(late) !== after);
    return (previous = isEarly ? early : late);
  });
}

/** How many steps are the usual one, but for exactly an hour. */
function countHourJumps(time: Float64Array, usual: number): number {
  const slack = Math.min(1.5 * usual, 0.25 * HOUR);
  return countWhere(differences(time), (step) => Math.abs(Math.abs(step - usual) - HOUR) <= slack);
}

/** The zone whose clock changes explain a jump of an hour, if there is such a jump. */
function explainingZone(local: Float64Array): string | undefined {
  const usual = quantile(differences(local), 0.5);
  const jumps = usual <= HOUR ? countHourJumps(local, usual) : 0;
  return jumps > 0
    ? ZONES.find((zone) => countHourJumps(toUniversal(local, zone), usual) < jumps)
    : undefined;
}

/** Takes the changes to and from summer time out of some series of local times, each oldest first. */
export function withoutClockChanges(series: Float64Array[], notes: Notes): Float64Array[] {
  const zone = notes.given.timeZone ?? series.values().map(explainingZone).find(Boolean);
  if (zone === undefined) return series;
  notes.choose({ timeZone: zone });
  if (!notes.given.timeZone) {
    notes.warn(
      `The time jumps by an hour just when clocks changed in ${zone}, so the jump was taken out. ` +
        'If the log keeps no summer time, give --time-zone UTC.',
    );
  }
  return series.map((local) => toUniversal(local, zone));
}
