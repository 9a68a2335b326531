import { InputError } from '../../../shared/errors.ts';
import { isData, kindOf } from '../cells/kinds.ts';
import { dayNumber } from '../cells/dates.ts';
import { parseStamp } from '../cells/stamps.ts';
import type { Cell, Grid, Row } from '../grid.ts';
import type { Notes } from '../notes.ts';
import type { TextFile } from '../text/lines.ts';
import { splitLines } from '../text/split.ts';

/** The latest value of each key of the file's and the segments' headers, one for each channel. */
type Headers = Map<string, string[]>;

const numberIn = (text = ''): number => (text === '' ? NaN : Number(text.replace(',', '.')));

function startStamp(headers: Headers): number {
  const time = headers.get('Time')?.[0]?.replace(/([.,]\d{6})\d+/, '$1') ?? '';
  const stamp = parseStamp(`${headers.get('Date')?.[0] ?? ''} ${time}`);
  return stamp ? dayNumber(stamp.date, 'ymd') * 86_400 + stamp.clock : NaN;
}

function stepOf(headers: Headers, line: number): number {
  const steps = new Set(headers.get('Delta_X')?.filter(Boolean).map(numberIn));
  const [step] = steps;
  if (steps.size === 1 && step > 0) return step;
  throw new InputError(
    `The header above line ${line} gives no single Delta_X for its channels. Save the file with an X column for each.`,
  );
}

/** Times the samples of a file without X columns, segment by segment. */
class SegmentClock {
  #firstStamp?: number;
  #start = 0;
  #step = 0;
  #count = 0;

  startSegment(headers: Headers, line: number): void {
    const stamp = startStamp(headers);
    this.#firstStamp ??= stamp;
    const next = this.#start + this.#count * this.#step;
    // A later segment is placed by its X0 or by its stamp, whichever has moved on.
    const stated = [numberIn(headers.get('X0')?.[0]), stamp - this.#firstStamp];
    this.#start = stated.find((time) => time > next - this.#step / 2) ?? next;
    [this.#step, this.#count] = [stepOf(headers, line), 0];
  }

  next(): number {
    return Number((this.#start + this.#count++ * this.#step).toPrecision(14));
  }
}

function titlesOf(cells: Cell[], headers: Headers): string[] {
  const units = headers.get('Y_Unit_Label') ?? [];
  return cells.map((cell, j) => {
    if (cell === 'X_Value') return 'X_Value [s]';
    const unit =
      cell === 'Comment'
        ? ''
        : units.at(headers.get('X_Columns')?.[0] === 'Multi' ? 2 * (j >> 1) : j - 1);
    return unit ? `${cell} [${unit}]` : String(cell);
  });
}

/** The names once, then the rows of every segment, each with its time. */
function* tableRows(rows: Iterable<Row>): Generator<Row> {
  const headers: Headers = new Map();
  const clock = new SegmentClock();
  let titles: string[] | undefined;
  let isNewSegment = false;
  for (const row of rows) {
    const [first, ...rest] = row.cells;
    if (first === 'X_Value') {
      const own = titlesOf(row.cells, headers).filter((title) => title !== 'Comment');
      if (!titles) yield { line: row.line, cells: own };
      else if (String(own) !== String(titles)) {
        throw new InputError(
          `The segment on line ${row.line} has other channels than the first. Save it as a file of its own.`,
        );
      }
      titles = own;
    } else if (first !== '' && !isData(kindOf(first))) {
      headers.set(String(first), rest.map(String));
      isNewSegment = true;
    } else if (titles) {
      const isTimed = headers.get('X_Columns')?.[0] !== 'No';
      if (isNewSegment && !isTimed) clock.startSegment(headers, row.line);
      isNewSegment = false;
      yield {
        ...row,
        cells: [isTimed ? first : clock.next(), ...rest.slice(0, titles.length - 1)],
      };
    }
  }
}

/** A LabVIEW measurement file, or nothing if the text is not one. */
export function labviewGrid(file: TextFile, notes: Notes): Grid | undefined {
  const top = file
    .lines()
    .take(10)
    .map(({ text }) => text)
    .toArray();
  if (!top.at(0)?.startsWith('LabVIEW Measurement')) return undefined;
  const separator =
    notes.given.separator ?? (top.some((text) => /^Separator.Comma/.test(text)) ? 'comma' : 'tab');
  notes.choose({ separator });
  return {
    format: 'lvm',
    separator,
    lineCount: file.count,
    rows: () => tableRows(splitLines(file.lines(), separator)),
  };
}
