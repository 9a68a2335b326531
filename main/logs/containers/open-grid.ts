import { gunzipSync } from 'node:zlib';
import { InputError } from '../../../shared/errors.ts';
import { LOG_LIMITS } from '../../../shared/formats/log.ts';
import type { Grid } from '../grid.ts';
import { tooLargeUnpacked } from '../limits.ts';
import { isMatFile } from '../mat/mat-file.ts';
import type { Notes } from '../notes.ts';
import { openText } from '../text/lines.ts';
import { textGrid } from '../text/text-grid.ts';
import { labviewGrid } from './labview.ts';
import { matGrid } from './mat-grid.ts';

/** Files that people take for logs, by how they start. */
const FOREIGN: [RegExp, string][] = [
  [/^\xD0\xCF.\xE0/s, 'an old .xls workbook, or one with a password'],
  [/^%PDF/, 'a PDF document'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^TDSm/, 'a binary TDMS file'],
  [/^PAR1/, 'a Parquet file'],
  [/^SQLite format/, 'a database or a project'],
  [/^(?:\xEF\xBB\xBF)?\s*<(?:\?xml|!doctype|html|table)/i, 'a web page or XML'],
  [/^(?:\xEF\xBB\xBF)?\s*(?:\[\s*)?\{\s*"/, 'JSON'],
];

function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LOG_LIMITS.unpackedBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLargeUnpacked();
    throw new InputError('The gzip file is damaged or truncated. Copy or export it again.');
  }
}

/** Tells a file's kind by its content, whatever it is called. */
export async function openGrid(packed: Buffer, notes: Notes): Promise<Grid> {
  const bytes = packed[0] === 0x1f && packed[1] === 0x8b ? gunzip(packed) : packed;
  if (isMatFile(bytes)) return matGrid(bytes, notes);
  if (bytes.toString('hex', 0, 4) === '504b0304') {
    return (await import('./workbook.ts')).workbookGrid(bytes, notes);
  }
  const start = bytes.toString('latin1', 0, 64);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign)
    throw new InputError(
      `It is ${foreign[1]}, which cannot be read as a log. Save the data as CSV or .xlsx.`,
    );
  const file = openText(bytes, notes);
  return labviewGrid(file, notes) ?? textGrid(file, notes);
}
