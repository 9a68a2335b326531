import { firstFreeName } from '../../shared/names.ts';
import { type ItemKind, KIND_NOUNS, MAX_NAME_LENGTH } from '../../shared/project/item.ts';
import type { ItemRow } from './item-table.ts';

/** "Model" if no item of the kind has that name, or else "Model 2", "Model 3", … */
export function unusedName(wanted: string, kind: ItemKind, rows: Iterable<ItemRow>): string {
  const taken = new Set<string>();
  for (const row of rows) if (row.kind === kind && !row.deleted) taken.add(row.name);
  const stem = wanted.trim().slice(0, MAX_NAME_LENGTH - 8) || KIND_NOUNS[kind];
  return firstFreeName(stem, (name) => taken.has(name));
}
