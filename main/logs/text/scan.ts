import type { Cell, Decimals } from '../grid.ts';

const [QUOTE, SPACE, MINUS, POINT, COMMA, ZERO] = Buffer.from('" -.,0');
/** Up to this many digits and their power of ten are exact, so one division rounds rightly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));

/**
 * The quick way through ordinary lines: a number such as -12.345 is read in place, in one pass and
 * without making a string of it. Any other cell is left as text.
 */
export class LineScanner {
  readonly #delimiter: string;
  readonly #marks: Uint8Array;
  /** Where the latest cell ended. */
  #end = 0;

  constructor(delimiter: string, decimals: Decimals) {
    this.#delimiter = delimiter;
    this.#marks = Uint8Array.from(decimals, (mark) =>
      mark ? { point: POINT, comma: COMMA }[mark] : 0,
    );
  }

  /** Nothing if a quote does more than enclose a whole cell. */
  scan(text: string): Cell[] | undefined {
    const cells: Cell[] = [];
    for (let start = 0; start <= text.length; start = this.#end + 1) {
      while (start < text.length && text.charCodeAt(start) === SPACE) start++;
      const isQuoted = start < text.length && text.charCodeAt(start) === QUOTE;
      if (isQuoted) start++;
      const closer = isQuoted ? '"' : this.#delimiter;
      const mark = cells.length < this.#marks.length ? this.#marks[cells.length] : 0;
      const value = mark === 0 ? NaN : this.#readNumber(text, start, mark, closer.charCodeAt(0));
      const cell = Number.isNaN(value) ? this.#readText(text, start, closer) : value;
      if (cell === undefined || (isQuoted && !this.#passQuote(text))) return undefined;
      cells.push(cell);
    }
    return cells;
  }

  #readNumber(text: string, from: number, mark: number, closer: number): number {
    const start = from < text.length && text.charCodeAt(from) === MINUS ? from + 1 : from;
    let whole = 0;
    let markAt = -1;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= ZERO && code <= ZERO + 9) whole = whole * 10 + (code - ZERO);
      else if (code === closer) break;
      else if (code === mark && markAt < 0) markAt = end;
      else return NaN;
    }
    const digits = end - start - (markAt < 0 ? 0 : 1);
    if (digits === 0 || digits > EXACT_DIGITS) return NaN;
    this.#end = end;
    const size = markAt < 0 ? whole : whole / POWERS_OF_TEN[end - 1 - markAt];
    return start === from ? size : -size;
  }

  #readText(text: string, start: number, closer: string): string | undefined {
    const found = text.indexOf(closer, start);
    this.#end = found < 0 ? text.length : found;
    const cell = text.slice(start, this.#end).trim();
    return cell.includes('"') ? undefined : cell;
  }

  #passQuote(text: string): boolean {
    return ++this.#end === text.length || text[this.#end] === this.#delimiter;
  }
}
