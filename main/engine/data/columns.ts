import { InputError } from '../../../shared/errors.ts';
import type { LogColumn } from '../../../shared/formats/log.ts';
import { tagLabel } from '../../../shared/units.ts';
import { listed, quoted } from '../../../shared/wording.ts';

const folded = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, '')
    .replace(/[({]/g, '[')
    .replace(/[)}]/g, ']');

/** A repeated name is told apart by a suffix such as " #2". */
const withoutRepeat = (name: string): string => name.replace(/ #\d+$/, '');

const withoutUnit = (key: string): string => key.replace(/\[[^[]*\]$/, '');

const spellings = (column: LogColumn): string[] => [column.name, tagLabel(column), column.title];

/** The closest reading of a reference wins, so `T` and `t` can both be reached. */
function matches<C extends LogColumn>(columns: readonly C[], reference: string): C[] {
  const key = folded(reference);
  const tests: ((column: C) => boolean)[] = [
    (column) => spellings(column).includes(reference),
    (column) => /^\d+$/.test(reference) && column.number === Number(reference),
    (column) => spellings(column).map(folded).includes(key),
    (column) => withoutUnit(folded(withoutRepeat(column.name))) === key,
    (column) => column.unit === '' && folded(column.name) === withoutUnit(key),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** A column is its name, with or without its unit and in any letter case, or its number. */
export function findColumn<C extends LogColumn>(
  columns: readonly C[],
  reference: string,
  source: string,
): C {
  const found = matches(columns, reference.trim());
  if (found.length === 1) return found[0];
  const choices = (found.length > 0 ? found : columns).map(
    (column) => `${quoted(tagLabel(column))} (${column.number})`,
  );
  const cause = found.length > 0 ? 'has more than one column' : 'has no usable column';
  throw new InputError(
    `${source} ${cause} ${quoted(reference)}. Choose by name or number from ${listed(choices, 30)}.`,
  );
}
