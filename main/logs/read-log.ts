import { basename } from 'node:path';
import { LOG_LIMITS, type ReaderOptions, type Reading } from '../../shared/formats/log.ts';
import type { Log } from '../engine/data/log.ts';
import { readBytes } from '../files/files.ts';

export async function readLog(
  path: string,
  options: ReaderOptions = {},
): Promise<{ log: Log; reading: Reading }> {
  const text = (await readBytes(path, LOG_LIMITS.fileBytes)).toString();
  const [titles, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const columns = titles.map((title, j) => {
    const [, name, unit = ''] = /^\s*"?(.*?)\s*(?:[[(](.*)[\])])?"?$/.exec(title) ?? [];
    return {
      name,
      unit,
      title,
      number: j + 1,
      values: Float64Array.from(rows, (row) => parseFloat(row[j])),
    };
  });
  const clock = columns.find(({ name }) => /^time$/i.test(name))?.values;
  const time = Float64Array.from(rows, (_, k) => (clock ? clock[k] - clock[0] : k));
  return {
    log: {
      source: basename(path),
      time,
      hasTime: !!clock,
      tags: columns.filter(({ values }) => values !== clock),
    },
    reading: { format: 'text', choices: options, sheets: [], warnings: [] },
  };
}
