import { unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { LOG_LIMITS } from '../../../shared/formats/log.ts';
import { listed, quoted } from '../../../shared/wording.ts';
import { kindOf } from '../cells/kinds.ts';
import { type Cell, type Grid, isBlank, type Row, SAMPLE_ROWS } from '../grid.ts';
import { requireTableFits, tooLargeUnpacked } from '../limits.ts';
import type { Notes } from '../notes.ts';

interface Sheet {
  sheet: string;
  data: unknown[][];
}

const DAY_ZERO = Date.UTC(1899, 11, 30);

/** One far-off cell makes the library fill all the rows and columns before it. */
function requireSheetFits(xml: Uint8Array): void {
  const text = Buffer.from(xml.buffer, xml.byteOffset, xml.length).toString('latin1');
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of text.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    let column = 0;
    for (const letter of letters) column = 26 * column + parseInt(letter, 36) - 9;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  requireTableFits(
    rows * Math.ceil(columns / LOG_LIMITS.columns),
    Math.min(columns, LOG_LIMITS.columns),
  );
}

/** The archive's XML, unpacked within the limit and stored again, so that no size in it can lie. */
function boundedArchive(bytes: Buffer): ArrayBuffer {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      total += originalSize;
      if (total > LOG_LIMITS.workbookBytes) throw tooLargeUnpacked(LOG_LIMITS.workbookBytes);
      return true;
    },
  });
  if (!Object.keys(parts).some((name) => name.endsWith('workbook.xml'))) {
    throw new InputError(
      'It is a zip archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  for (const [name, xml] of Object.entries(parts))
    if (name.includes('sheet')) requireSheetFits(xml);
  return zipSync(parts, { level: 0 }).buffer;
}

async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  try {
    return await readWorkbook(boundedArchive(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The workbook is damaged or truncated (${messageOf(error)}). Save it again, or export it as CSV.`,
    );
  }
}

/** A date as ISO text; a time of day or a duration, which Excel counts from day zero, as a clock. */
function stampText(date: Date): string {
  // The library rounds down, which puts most times a millisecond early.
  const time =
    date.getTime() + Number(Math.abs(date.getTime() % 10) === (date.getTime() < 0 ? 1 : 9));
  if (Number.isNaN(time)) return '#DATE!';
  const iso = new Date(time).toISOString().slice(0, -1);
  return date.getUTCFullYear() > 1900
    ? iso
    : `${Math.floor((time - DAY_ZERO) / 3_600_000)}${iso.slice(-10)}`;
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return stampText(value);
  return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
}

function* rowsOf({ data }: Sheet): Generator<Row> {
  for (const [i, values] of data.entries()) {
    const cells = values.map(cellOf);
    if (!isBlank(cells)) yield { line: i + 1, cells };
  }
}

function countNumbers(sheet: Sheet): number {
  const sample = rowsOf(sheet)
    .take(SAMPLE_ROWS)
    .flatMap(({ cells }) => cells);
  return sample.filter((cell) => kindOf(cell) === 'number').toArray().length;
}

/** The first sheet that holds a table of some size: notes and summaries have few numbers. */
function likeliestSheet(sheets: Sheet[], notes: Notes): Sheet {
  const counts = sheets.map(countNumbers);
  const chosen = sheets[counts.findIndex((count) => count >= Math.max(...counts) / 4)];
  const others = sheets
    .filter((sheet, i) => sheet !== chosen && counts[i] > 0)
    .map(({ sheet }) => quoted(sheet));
  if (others.length > 0)
    notes.warn(
      `Only the sheet ${quoted(chosen.sheet)} was read. Choose ${listed(others)} with --sheet.`,
    );
  return chosen;
}

export async function workbookGrid(bytes: Buffer, notes: Notes): Promise<Grid> {
  const sheets = await readSheets(bytes);
  if (sheets.length === 0)
    throw new InputError('The workbook has no sheets. Export the log again.');
  const { sheet: given } = notes.given;
  const names = sheets.map(({ sheet }) => sheet);
  const sheet =
    given === undefined
      ? likeliestSheet(sheets, notes)
      : (sheets.find((one) => one.sheet.toLowerCase() === given.toLowerCase()) ??
        sheets.find((_, i) => i + 1 === Number(given)));
  if (!sheet)
    throw new InputError(
      `It has no sheet ${quoted(given ?? '')}. Give --sheet one of ${listed(names.map(quoted), 30)}.`,
    );
  notes.choose({ sheet: sheet.sheet });
  return { format: 'xlsx', sheets: names, lineCount: sheet.data.length, rows: () => rowsOf(sheet) };
}
