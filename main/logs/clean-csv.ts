import { csvLine } from '../../shared/csv.ts';
import type { Log } from '../../shared/formats/log.ts';
import { tagLabel } from '../../shared/units.ts';

const PART_BYTES = 2 ** 18;
/** The longest number, with its comma. */
const CELL_BYTES = 26;
const [COMMA, LINE_END, MINUS, POINT, ZERO] = Buffer.from(',\n-.0');
const MILLION = 1e6;

/** Writes a whole number, padded with zeros to `width`, and gives the place after it. */
function writeDigits(bytes: Buffer, at: number, whole: number, width: number): number {
  let end = at + 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
  end = Math.max(end, at + width);
  for (let i = end - 1, rest = whole; i >= at; i--, rest = (rest / 10) | 0)
    bytes[i] = ZERO + (rest % 10);
  return end;
}

/** Writes what `String` would, but several times faster for a number with up to six decimals. */
function writeNumber(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  const millionths = Math.round(size * MILLION);
  if (size >= 1e9 || millionths / MILLION !== size)
    return start + bytes.write(String(value), start, 'latin1');
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const whole = size | 0;
  const fraction = (millionths - whole * MILLION) | 0;
  at = writeDigits(bytes, at, whole, 1);
  if (fraction === 0) return at;
  bytes[at] = POINT;
  at = writeDigits(bytes, at + 1, fraction, 6);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}

/** Fills a part with rows from `first` on, and gives it with the first row that did not fit. */
function writeRows(columns: Float64Array[], first: number): [part: Buffer, next: number] {
  const bytes = Buffer.allocUnsafe(PART_BYTES + CELL_BYTES * columns.length);
  let at = 0;
  let row = first;
  for (; row < columns[0].length && at < PART_BYTES; row++) {
    for (const values of columns) {
      if (!Number.isNaN(values[row])) at = writeNumber(bytes, at, values[row]);
      bytes[at++] = COMMA;
    }
    bytes[at - 1] = LINE_END;
  }
  return [bytes.subarray(0, at), row];
}

/** A log as clean CSV, in parts, so that a large one is never held whole. */
export function* cleanCsv({ time, tags }: Pick<Log, 'time' | 'tags'>): Generator<Buffer> {
  yield Buffer.from(csvLine(['time', ...tags.map(tagLabel)]));
  const columns = [time, ...tags.map(({ values }) => values)];
  for (let row = 0; row < time.length;) {
    const [part, next] = writeRows(columns, row);
    yield part;
    row = next;
  }
}
