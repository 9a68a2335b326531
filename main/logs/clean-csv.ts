import { csvLine } from '../../shared/csv.ts';
import type { Log } from '../../shared/formats/log.ts';
import { tagLabel } from '../../shared/units.ts';

const PART_LENGTH = 2 ** 16;

/** A log as clean CSV, in parts, so that a large one is never held whole. */
export function* cleanCsv({ time, tags }: Pick<Log, 'time' | 'tags'>): Generator<string> {
  const columns = tags.map(({ values }) => values);
  let part = csvLine(['time', ...tags.map(tagLabel)]);
  for (let row = 0; row < time.length; row++) {
    part += String(time[row]);
    for (const values of columns) part += Number.isNaN(values[row]) ? ',' : `,${values[row]}`;
    part += '\n';
    if (part.length < PART_LENGTH) continue;
    yield part;
    part = '';
  }
  yield part;
}
