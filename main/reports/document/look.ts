/** What the PDF and the HTML share of their appearance. */
import { PALETTES } from '../../../shared/charts/palette.ts';
import { chartToSvg } from '../../../shared/charts/svg.ts';
import type { Level } from '../../../shared/project/item.ts';
import type { Block, Figure } from './document.ts';

const { ink, muted, series, pass, warn, fail } = PALETTES.light;

export const COLOURS = { ink, muted, accent: series[0], line: '#d5dae2', ground: '#f4f6f9' };

/** The mark says what the colour does, for a reader of a grey print. */
export const LEVELS: Record<Level, { colour: string; tint: string; mark: string; word: string }> = {
  pass: { colour: pass, tint: '#e9f6f1', mark: '✓', word: 'Pass' },
  warn: { colour: warn, tint: '#fdf4e3', mark: '▲', word: 'Warning' },
  fail: { colour: fail, tint: '#fdece5', mark: '✗', word: 'Fail' },
};

/** In a drawing's pixels, across the text. */
const DRAWING = { width: 740, gap: 20 };

/** Controls and direction overrides could hide or reorder what a reader sees, so they are shown. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?/g, '\n')
    .replaceAll('\t', ' ')
    .replace(/(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

export interface Drawing extends Pick<Figure, 'caption'> {
  title: string;
  svg: string;
  /** Of the text's width. */
  share: number;
}

export function draw(
  { figures, height }: Block & { kind: 'figures' },
  fontFamily: string,
): Drawing[] {
  const width = (DRAWING.width + DRAWING.gap) / figures.length - DRAWING.gap;
  return figures.map(({ chart, caption }) => ({
    title: chart.title,
    caption,
    svg: printable(chartToSvg(chart, { width, height, fontFamily })),
    share: width / DRAWING.width,
  }));
}

export interface Column {
  /** Of the table's width. */
  share: number;
  isNumeric: boolean;
}

const CHARACTERS = { least: 9, most: 48 };
const FIGURE = /^([-−+±×]?[\d∞]\S*( (of \d+|%))?|–|none|not settled|)$/;

/** Widths come from the text but never follow it without bound, so a long name wraps. */
export function columnsOf({ kind, rows }: Block & { kind: 'table' | 'facts' }): Column[] {
  if (kind === 'facts') return [0.3, 0.7].map((share) => ({ share, isNumeric: false }));
  const columns = rows[0].map((head, j) => {
    const cells = rows.slice(1).map((row) => row[j]);
    const longest = cells.reduce((most, { length }) => Math.max(most, length), head.length);
    return {
      size: Math.min(Math.max(longest + 2, CHARACTERS.least), CHARACTERS.most),
      isNumeric: j > 0 && cells.every((cell) => FIGURE.test(cell)),
    };
  });
  const total = columns.reduce((sum, { size }) => sum + size, 0);
  return columns.map(({ size, isNumeric }) => ({ share: size / total, isNumeric }));
}
