import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Item, ItemKind } from '../../shared/project/item.ts';
import { ancestorsOf, dependantsOf } from '../../shared/project/lineage.ts';
import { useAppStore } from './app.ts';

/** The open project's items, without their contents. Every list is oldest first. */
export const useProjectStore = defineStore('project', () => {
  const app = useAppStore();
  const items = computed(() => app.state.project?.items ?? []);
  const byId = computed(() => new Map(items.value.map((item) => [item.id, item])));

  return {
    path: computed(() => app.state.project?.path),
    name: computed(() => app.state.project?.name),
    items,
    item: (id: number | undefined): Item | undefined => byId.value.get(id ?? 0),
    ofKind: (...kinds: ItemKind[]): Item[] => items.value.filter((i) => kinds.includes(i.kind)),

    /** The item itself if it is of the kind, or else the newest of the kind that it came from. */
    sourceOf(id: number | undefined, kind: ItemKind): Item | undefined {
      const item = byId.value.get(id ?? 0);
      return item && [item, ...ancestorsOf(items.value, item.id)].find((i) => i.kind === kind);
    },

    /** The items of a kind that were made from this one, directly or not. */
    madeFrom: (id: number, kind: ItemKind): Item[] =>
      dependantsOf(items.value, id).filter((item) => item.kind === kind),
  };
});
