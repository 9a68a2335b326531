import { DATE_ORDERS, type DateOrder } from '../../../shared/formats/log.ts';

/**
 * A date's three numbers in the order written, packed as aaaabbbbcccc. Which is the day can only
 * be told from the whole column.
 */
export type WrittenDate = number;

export const packDate = (a: number, b: number, c: number): WrittenDate => a * 1e8 + b * 1e4 + c;

const MONTHS = [
  'jan|ene|gen',
  'feb|f[eé]v',
  'mar|m[äa]r|mrz|mrt',
  'apr|avr|abr',
  'ma[yig]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|ao[uû]|ago',
  'se[pt]',
  'o[ck]t|ott|out',
  'nov',
  'd[eéi][cz]',
].map((start) => new RegExp(`^(?:${start})\\p{L}{0,7}$`, 'iu'));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const NUMERIC = /^(\d{1,4})[-/.年]\s?(\d{1,2})[-/.月]\s?(\d{1,4})[.日]?$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;

function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (year < 70 ? 2000 : 1900);
}

/** Days since 1970, or NaN if there is no such date in that order. A full year in front needs none. */
export function dayNumber(date: WrittenDate, order: DateOrder): number {
  const [a, b, c] = [Math.floor(date / 1e8), Math.floor(date / 1e4) % 1e4, date % 1e4];
  const [year, month, day] = { ymd: [a, b, c], dmy: [c, b, a], mdy: [c, a, b] }[
    a >= 100 ? 'ymd' : order
  ];
  const found = new Date(Date.UTC(fullYear(year), month - 1, day));
  const exists = found.getUTCMonth() === month - 1 && found.getUTCDate() === day;
  return exists && fullYear(year) >= 1800 ? found.getTime() / 86_400_000 : NaN;
}

/** `2-Jan-24`, `January 2nd, 2024` or `2024 Jan 2`. */
function parseNamedMonth(text: string): WrittenDate {
  const parts = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '').match(/\d+|\p{L}+/gu) ?? [];
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part)).map(Number);
  const month = MONTHS.findIndex((name) => parts.some((part) => name.test(part))) + 1;
  if (parts.length !== 3 || numbers.length !== 2 || month === 0) return NaN;
  const [day, year] = numbers[0] > 31 ? numbers.toReversed() : numbers;
  return packDate(fullYear(year), month, day);
}

/** NaN unless the text is a date in some order. */
export function parseDate(text: string): WrittenDate {
  const bare = text.replace(WEEKDAY, '');
  const match = NUMERIC.exec(bare) ?? COMPACT.exec(bare);
  const date = match
    ? packDate(Number(match[1]), Number(match[2]), Number(match[3]))
    : parseNamedMonth(bare);
  return DATE_ORDERS.some((order) => !Number.isNaN(dayNumber(date, order))) ? date : NaN;
}
