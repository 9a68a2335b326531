import { extent } from '../../engine/data/statistics.ts';
import { packDate, parseDate } from '../cells/dates.ts';
import { anyOf, isTimeName } from '../cells/words.ts';
import { type Column, hasNumbers, type StampColumn, type ValueColumn } from '../table/columns.ts';
import { inSeconds } from './numeric-time.ts';

const PARTS = [
  'y(?:ea)?r yyyy jahr',
  'month mon monat',
  'day dd tag',
  'hours? hr hh stunde',
  'minutes? min',
  'seconds? sec ss sekunde',
].map(anyOf);
const DATE_NAME = anyOf('date datum day fecha');
const EXCEL_DAYS_TO_1970 = 25_569;

function stampColumn(
  { name, unit, title, number, values }: ValueColumn,
  parts: Partial<Pick<StampColumn, 'dates' | 'clocks'>>,
): StampColumn {
  const none = values.map(() => NaN);
  return {
    name,
    unit,
    title,
    number,
    kind: 'stamps',
    dates: none,
    clocks: none,
    ...parts,
    hasZone: false,
    example: String(values[0]),
  };
}

/** A column each for the year, month, day and hour, and perhaps the minute and second. */
function joinParts(columns: Column[], numeric: ValueColumn[]): Column[] | undefined {
  const parts = PARTS.map((pattern) => numeric.find(({ name }) => pattern.test(name)));
  const [year, month, day, hour, minute, second] = parts;
  if (!year || !month || !day || !hour) return undefined;
  const dates = year.values.map((y, i) =>
    packDate(y < 100 ? 2000 + y : y, month.values[i], day.values[i]),
  );
  const clocks = hour.values.map(
    (h, i) => 3600 * h + 60 * (minute?.values[i] ?? 0) + (second?.values[i] ?? 0),
  );
  const others = columns.filter(
    (column) => column === year || !parts.some((part) => part === column),
  );
  return others.map((column) => (column === year ? stampColumn(year, { dates, clocks }) : column));
}

/** 20240131, or a spreadsheet's serial day. */
function dateOf(value: number): number {
  if (!Number.isInteger(value) || value < 30_000) return NaN;
  if (value > 60_000) return parseDate(String(value));
  const date = new Date((value - EXCEL_DAYS_TO_1970) * 86_400_000);
  return packDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

function isShareOfDay({ name, values }: ValueColumn): boolean {
  const { min, max } = extent(values);
  return isTimeName(name) && min >= 0 && max < 1;
}

/** Turns dates and clocks that were written as plain numbers into stamps. */
export function withNumericStamps(columns: Column[]): Column[] {
  const numeric = columns.filter(
    (column): column is ValueColumn => column.kind === 'values' && hasNumbers(column.values),
  );
  const joined = joinParts(columns, numeric);
  if (joined) return joined;
  const date = numeric.find(
    ({ name, values }) => DATE_NAME.test(name) && !Number.isNaN(dateOf(values[0])),
  );
  const fraction = date && numeric.find(isShareOfDay);
  const hasClock = columns.some((column) => column.kind === 'stamps' && !hasNumbers(column.dates));
  if (!date || !(fraction || hasClock)) return columns;
  return columns.map((column) => {
    if (column === date) return stampColumn(date, { dates: date.values.map(dateOf) });
    if (column !== fraction) return column;
    return stampColumn(fraction, { clocks: inSeconds(fraction.values, 86_400) });
  });
}
