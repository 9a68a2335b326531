import type { Item } from './item.ts';

// Both walks rely on `items` being oldest first, so that parents come before their children.

/** Everything that was made from the item, directly or not, oldest first. */
export function dependantsOf(items: readonly Item[], id: number): Item[] {
  const reached = new Set([id]);
  return items.filter(
    (item) => item.parents.some((parent) => reached.has(parent)) && reached.add(item.id),
  );
}

/** Everything else that the items of `ids` were made from, directly or not, newest first. */
export function ancestorsOf(items: readonly Item[], ...ids: number[]): Item[] {
  const reached = new Set(ids);
  return items.toReversed().filter((item) => {
    if (!reached.has(item.id)) return false;
    for (const parent of item.parents) reached.add(parent);
    return !ids.includes(item.id);
  });
}
