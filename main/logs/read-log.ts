import { basename } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { LOG_LIMITS, type ReaderOptions, type Reading } from '../../shared/formats/log.ts';
import { ignoreProgress, type ReportProgress } from '../../shared/progress.ts';
import type { Log } from '../engine/data/log.ts';
import { readBytes } from '../files/files.ts';
import { openGrid } from './containers/open-grid.ts';
import { interpret } from './interpret.ts';
import { Notes } from './notes.ts';
import { readTable } from './table/table.ts';

export interface ImportedLog {
  log: Log;
  reading: Reading;
}

/** Runs the reading of a file, and puts its name in front of whatever is wrong with it. */
export async function naming<T>(source: string, read: () => Promise<T> | T): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
}

/** The one log reader: bytes become cells, cells a table, and the table tags on a time axis. */
export function parseLog(
  bytes: Buffer,
  source: string,
  options: ReaderOptions = {},
  report: ReportProgress = ignoreProgress,
): Promise<ImportedLog> {
  return naming(source, async () => {
    const notes = new Notes(options);
    const grid = await openGrid(bytes, notes);
    const log = { source, ...interpret(readTable(grid, notes, report), notes) };
    if (!log.hasTime) log.statedSampleTime ??= grid.statedSampleTime;
    const { choices, warnings } = notes;
    return { log, reading: { format: grid.format, sheets: grid.sheets ?? [], choices, warnings } };
  });
}

export async function readLog(
  path: string,
  options?: ReaderOptions,
  report?: ReportProgress,
): Promise<ImportedLog> {
  return parseLog(await readBytes(path, LOG_LIMITS.fileBytes), basename(path), options, report);
}
