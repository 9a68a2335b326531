import type { ReaderOptions } from '../../shared/formats/log.ts';
import { counted, listed } from '../../shared/wording.ts';

/** Goes with a file through the reader: what the user asked for, and what the reader did. */
export class Notes {
  readonly given: Readonly<ReaderOptions>;
  readonly choices: ReaderOptions = {};
  readonly #warnings = new Set<string>();

  constructor(given: ReaderOptions) {
    this.given = given;
  }

  choose(choices: ReaderOptions): void {
    Object.assign(this.choices, choices);
  }

  warn(warning: string): void {
    this.#warnings.add(warning);
  }

  get warnings(): string[] {
    return [...this.#warnings];
  }
}

const LINES_NAMED = 3;

/** Counts the lines that something happened to, and remembers the first few. */
export class LineTally {
  count = 0;
  readonly first: number[] = [];

  add(line: number): void {
    if (this.count++ < LINES_NAMED) this.first.push(line);
  }

  /** "line 7", or "40 lines (7, 9, 12, …)". */
  describe(): string {
    if (this.count === 1) return `line ${this.first[0]}`;
    const more = this.count > LINES_NAMED ? ', …' : '';
    return `${counted(this.count, 'line')} (line ${listed(this.first)}${more})`;
  }
}
