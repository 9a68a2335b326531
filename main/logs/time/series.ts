import { InputError } from '../../../shared/errors.ts';
import type { LogTag } from '../../../shared/formats/log.ts';
import {
  countWhere,
  differences,
  extent,
  quantile,
  runsWhere,
} from '../../engine/data/statistics.ts';
import { LineTally, type Notes } from '../notes.ts';
import { pick } from '../table/columns.ts';
import { withoutClockChanges } from './clock-changes.ts';

/** Tags that share their times: a whole wide log, or one tag of a long one. */
export interface Series {
  time: Float64Array;
  lines: Float64Array;
  tags: LogTag[];
}

type Tallies = Record<'timeless' | 'backwards' | 'copies' | 'conflicts', LineTally>;

/** If more than this share of the stamps repeats with other values, the repeats are real samples. */
const MANY = 0.2;

const rowsOf = ({ time }: Series): Uint32Array => new Uint32Array(time.length).map((_, i) => i);

function withRows({ time, lines, tags }: Series, rows: Uint32Array): Series {
  return {
    time: pick(time, rows),
    lines: pick(lines, rows),
    tags: tags.map((tag) => ({ ...tag, values: pick(tag.values, rows) })),
  };
}

/** Neither missing nor absurd: this is some thirty million years. */
const isTime = (seconds: number): boolean => Math.abs(seconds) < 1e15;

function timedOnly(series: Series, { timeless }: Tallies): Series {
  const { time, lines, tags } = series;
  if (time.every(isTime)) return series;
  for (const [i, t] of time.entries()) {
    if (!isTime(t) && tags.some(({ values }) => !Number.isNaN(values[i]))) timeless.add(lines[i]);
  }
  return withRows(
    series,
    rowsOf(series).filter((i) => isTime(time[i])),
  );
}

function oldestFirst(series: Series, notes: Notes): Series {
  const steps = differences(series.time);
  if (countWhere(steps, (step) => step < 0) <= 2 * countWhere(steps, (step) => step > 0))
    return series;
  notes.warn('The newest row comes first, so the order was reversed.');
  return withRows(series, rowsOf(series).reverse());
}

function sorted(series: Series, { backwards }: Tallies): Series {
  const { time, lines } = series;
  const before = backwards.count;
  for (let i = 1; i < time.length; i++) if (time[i] < time[i - 1]) backwards.add(lines[i]);
  return backwards.count === before
    ? series
    : withRows(
        series,
        rowsOf(series).sort((a, b) => time[a] - time[b] || a - b),
      );
}

/** Rows that share a coarse stamp, such as four in a minute, are spread evenly over it. */
function spread(series: Series, repeats: [number, number][], notes: Notes): Series {
  const time = series.time.slice();
  const tick = quantile(
    differences(time).filter((step) => step > 0),
    0.5,
  );
  const usual = quantile(
    repeats.map(([first, last]) => last - first + 1),
    0.5,
  );
  for (const [first, last] of repeats) {
    const count = last - first + 1;
    const room = Math.min(tick, (series.time.at(last + 1) ?? Infinity) - series.time[first]);
    // The first and last stamps are seldom covered whole, and keep the usual pace.
    const slots = first === 0 || last === time.length - 1 ? Math.max(count, usual) : count;
    const lead = first === 0 ? slots - count : 0;
    for (let i = first; i <= last; i++)
      time[i] = series.time[first] + (room * (lead + i - first)) / slots;
  }
  if (repeats[0][0] > 0)
    time[0] += (Math.min(tick, series.time[1] - time[0]) * (usual - 1)) / usual;
  notes.warn(
    `The stamps are coarser than the samples, so rows that share one were spread evenly over its ${tick} s.`,
  );
  return { ...series, time };
}

function withoutRepeats(series: Series, tallies: Tallies, notes: Notes): Series {
  const { time, lines, tags } = series;
  const repeats = runsWhere(time.length - 1, (i) => time[i] === time[i + 1]);
  if (repeats.length === 0) return series;
  const differs = (i: number): boolean =>
    tags.some(({ values }) => Math.abs(values[i + 1] - values[i]) > 0);
  const clashes = repeats.filter(([first, last]) =>
    time.subarray(first, last).some((_, k) => differs(first + k)),
  );
  const rows = rowsOf(series).filter((i) => time[i] !== time[i + 1]);
  if (rows.length === 1 && time.length > 2) {
    throw new InputError(
      'Every row has the same time. Choose the right column with --time, or give --time none to count samples.',
    );
  }
  if (clashes.length > Math.max(2, MANY * rows.length)) {
    if (
      clashes.every(
        ([first, last]) =>
          Math.abs(lines[last] - lines[first]) < 0.1 * Math.abs(lines[time.length - 1] - lines[0]),
      ) ||
      tallies.backwards.count === 0
    )
      return spread(series, repeats, notes);
    throw new InputError(
      `The time starts again on ${tallies.backwards.describe()}, with other values. Split the file ` +
        'into one for each run, give --layout long if it holds several tags in turn, or give --time none.',
    );
  }
  for (const [first, last] of repeats) {
    for (let i = first; i < last; i++) {
      tallies[differs(i) ? 'conflicts' : 'copies'].add(lines[i + 1]);
      for (const { values } of tags) if (Number.isNaN(values[i + 1])) values[i + 1] = values[i];
    }
  }
  return withRows(series, rows);
}

function report({ timeless, backwards, copies, conflicts }: Tallies, notes: Notes): void {
  if (timeless.count > 0)
    notes.warn(`Skipped ${timeless.describe()}, where the time cannot be read.`);
  if (backwards.count > 0)
    notes.warn(
      `The time steps back on ${backwards.describe()}, so the rows were sorted. If the clocks changed, give --time-zone.`,
    );
  if (copies.count > 0)
    notes.warn(`A time is repeated on ${copies.describe()}; the rows agree, and were merged.`);
  if (conflicts.count > 0)
    notes.warn(
      `A time is repeated with other values on ${conflicts.describe()}; the later values were kept.`,
    );
}

/** Seconds from the earliest sample, without the rounding error that large stamps carry. */
function fromOrigin(all: Series[]): Series[] {
  const { min, max } = extent(...all.map(({ time }) => time));
  if (min === 0) return all;
  const ticks = Math.max(-min, max) > 1e6 ? 1e6 : 1e9;
  return all.map((series) => ({
    ...series,
    time: series.time.map((t) => Math.round((t - min) * ticks) / ticks),
  }));
}

/** Makes each series' time rise strictly, and says what that took. */
export function putInOrder(all: Series[], isLocal: boolean, notes: Notes): Series[] {
  const tallies = {
    timeless: new LineTally(),
    backwards: new LineTally(),
    copies: new LineTally(),
    conflicts: new LineTally(),
  };
  const local = all.map((series) => oldestFirst(timedOnly(series, tallies), notes));
  const times = local.map(({ time }) => time);
  const universal = isLocal ? withoutClockChanges(times, notes) : times;
  const ordered = fromOrigin(local.map((series, i) => ({ ...series, time: universal[i] }))).map(
    (series) => withoutRepeats(sorted(series, tallies), tallies, notes),
  );
  report(tallies, notes);
  return fromOrigin(ordered.filter(({ time }) => time.length > 0));
}
