import { InputError } from '../../../shared/errors.ts';
import { DATE_ORDERS, type DateOrder } from '../../../shared/formats/log.ts';
import { quoted } from '../../../shared/wording.ts';
import { differences, quantile } from '../../engine/data/statistics.ts';
import { dayNumber, type WrittenDate } from '../cells/dates.ts';
import type { Notes } from '../notes.ts';
import type { StampColumn } from '../table/columns.ts';

const WORDS: Record<DateOrder, string> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
};

/** A column's dates in one order: the day numbers of its distinct dates, as they first appear. */
interface Candidate {
  order: DateOrder;
  days: Float64Array;
}

const shape = ({ days }: Candidate): string => String(days.map((day) => day - days[0]));
const stepsOf = ({ days }: Candidate): Float64Array => differences(days);
const isOrdered = (candidate: Candidate): boolean =>
  new Set(stepsOf(candidate).map(Math.sign)).size < 2;
const isYearly = (candidate: Candidate): boolean =>
  quantile(stepsOf(candidate).map(Math.abs), 0.5) > 360;
const isUnbroken = (candidate: Candidate): boolean =>
  stepsOf(candidate).every((step) => Math.abs(step) === 1);

/** Whether the log runs through each midnight at its usual pace, which no other order would explain. */
function runsThroughMidnight(dates: Float64Array, clocks: Float64Array): boolean {
  const steps = differences(clocks).map(Math.abs);
  const isSameDay = (i: number): boolean => dates[i] === dates[i + 1];
  const usual = quantile(
    steps.filter((step, i) => isSameDay(i) && step > 0),
    0.5,
  );
  const allowed = Number.isNaN(usual) ? 3600 : Math.max(3600, 1.5 * usual);
  return steps.some((step, i) => !isSameDay(i) && 86_400 - step <= allowed);
}

function preferring(candidates: Candidate[], test: (candidate: Candidate) => boolean): Candidate[] {
  return candidates.some(test) ? candidates.filter(test) : candidates;
}

function noOrderFits(
  column: StampColumn,
  orders: readonly DateOrder[],
  lines: Float64Array,
): InputError {
  const failures = orders.map((order) => {
    const row = column.dates.findIndex(
      (date) => !Number.isNaN(date) && Number.isNaN(dayNumber(date, order)),
    );
    return `line ${lines[row]} cannot be ${WORDS[order]}`;
  });
  return new InputError(
    `The dates do not fit: ${failures.join(', and ')}. Check --date-order, or export all dates in one form.`,
  );
}

function chooseOrder(
  candidates: Candidate[],
  column: StampColumn,
  clocks: Float64Array,
  notes: Notes,
): DateOrder {
  const isAlike = (some: Candidate[]): boolean => new Set(some.map(shape)).size === 1;
  const plausible = preferring(candidates, (candidate) => !isYearly(candidate));
  // Within one day or month every order gives the same intervals, so the choice changes nothing.
  if (isAlike(plausible))
    return preferring(plausible, ({ order }) => order === 'mdy' && /[ap]m/i.test(column.example))[0]
      .order;
  let likely = preferring(plausible, isOrdered);
  if (runsThroughMidnight(column.dates, clocks)) likely = preferring(likely, isUnbroken);
  // No country writes the month first between dots.
  if (/^\d+\.\s?\d+\./.test(column.example))
    likely = preferring(likely, ({ order }) => order !== 'mdy');
  const flags = plausible
    .map(({ order }) => `--date-order ${order} (${WORDS[order]})`)
    .join(' or ');
  if (!isAlike(likely)) {
    throw new InputError(`Dates such as ${quoted(column.example)} are ambiguous. Give ${flags}.`);
  }
  notes.warn(
    `Dates such as ${quoted(column.example)} were read ${WORDS[likely[0].order]}, which fits best. If that is wrong, give --date-order.`,
  );
  return likely[0].order;
}

/** The day number of each row, once the order of day, month and year is settled. */
export function resolveDates(
  column: StampColumn,
  clocks: Float64Array,
  lines: Float64Array,
  notes: Notes,
): Float64Array {
  const distinct = Float64Array.from(new Set<WrittenDate>(column.dates)).filter(
    (date) => !Number.isNaN(date),
  );
  const { dateOrder } = notes.given;
  const hasFullYear = distinct.some((date) => date % 1e4 >= 100);
  const orders = dateOrder
    ? [dateOrder]
    : DATE_ORDERS.filter((order) => order !== 'ymd' || !hasFullYear);
  const candidates = orders
    .map((order) => ({ order, days: distinct.map((date) => dayNumber(date, order)) }))
    .filter(({ days }) => !days.includes(NaN));
  if (candidates.length === 0) throw noOrderFits(column, orders, lines);
  const isYearFirst = distinct.every((date) => date >= 100e8);
  const order = isYearFirst ? 'ymd' : chooseOrder(candidates, column, clocks, notes);
  if (!isYearFirst) notes.choose({ dateOrder: order });
  const days = new Map(Array.from(distinct, (date) => [date, dayNumber(date, order)]));
  return column.dates.map((date) => days.get(date) ?? NaN);
}
