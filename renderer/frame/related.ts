import type { Item, ItemKind } from '../../shared/project/item.ts';
import { ancestorsOf, dependantsOf } from '../../shared/project/lineage.ts';
import { pathOf, type Place, placeOf, type Route, type ScreenName, SCREENS } from './screens.ts';

/** What a screen starts a new item from. */
const SOURCES: Partial<Record<ScreenName, ItemKind>> = { model: 'data', design: 'model' };

/** Where a screen's tab leads: to the relative of the current item, so that the thread is kept. */
export function relatedPlace(items: Item[], screen: ScreenName, currentId?: number): Place {
  const current = items.find(({ id }) => id === currentId);
  const family = current
    ? [current, ...ancestorsOf(items, current.id), ...dependantsOf(items, current.id).reverse()]
    : [];
  const find = (among: Item[], kinds: ItemKind[]): number | undefined =>
    kinds.map((kind) => among.find((item) => item.kind === kind)?.id).find(Boolean);
  const source = SOURCES[screen];
  for (const among of [family, items.toReversed()]) {
    const id = find(among, SCREENS[screen].shows);
    if (id) return { id };
    const from = source && find(among, [source]);
    if (from) return { from };
  }
  return {};
}

export function tabsFor(
  items: Item[],
  route: Route,
): { name: ScreenName; title: string; path: string }[] {
  const { id, from } = placeOf(route);
  return (Object.keys(SCREENS) as ScreenName[]).map((name) => ({
    name,
    title: SCREENS[name].title,
    path: pathOf(name, relatedPlace(items, name, id ?? from)),
  }));
}
