const keys = new WeakMap<object, number>();
let issued = 0;

/** A key that follows a row of a form, so that removing one row leaves the others' typed text alone. */
export function rowKey(row: object): number {
  if (!keys.has(row)) keys.set(row, ++issued);
  return keys.get(row) ?? 0;
}
