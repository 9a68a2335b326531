export type Cell = string | number | boolean | null | undefined;

/** A spreadsheet runs a cell that starts with one of these; an apostrophe keeps it text. */
const FORMULA_START = /^[=+\-@\t\r]/;

function csvCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. A missing or non-finite number is an empty cell. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

export interface CsvColumn {
  title: string;
  values: ArrayLike<Cell>;
}

export function toCsv(columns: readonly CsvColumn[]): string {
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) =>
    csvLine(columns.map(({ values }) => values[row])),
  );
  return csvLine(columns.map(({ title }) => title)) + rows.join('');
}
