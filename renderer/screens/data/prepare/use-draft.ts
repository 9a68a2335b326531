import { reactive, shallowReactive, watch } from 'vue';
import type { OutputOf } from '../../../../shared/api/api.ts';
import type { DataRecipe } from '../../../../shared/formats/preparation.ts';
import { api } from '../../../api/api.ts';
import { attempt } from '../../../stores/notices.ts';
import { useProjectStore } from '../../../stores/project.ts';
import { partFor } from './recipe.ts';

export interface Draft {
  recipe: DataRecipe;
  /** What each of its logs holds, by id, once that has arrived. */
  logs: Map<number, OutputOf<'data.log'>>;
  addLog: (id: number) => Promise<void>;
  /** After saving, when the item should show its own recipe again. */
  forget: () => void;
}

/** Unsaved marks and roles outlive a look at another screen. */
const drafts = new Map<string, DataRecipe>();

/** An editable copy of an item's recipe. */
export function useDraft(id: number, saved: DataRecipe): Draft {
  const project = useProjectStore();
  const key = JSON.stringify([project.path, id]);
  const recipe = reactive(drafts.get(key) ?? structuredClone(saved));
  const logs: Draft['logs'] = shallowReactive(new Map());
  drafts.set(key, recipe);

  async function load(log: number): Promise<OutputOf<'data.log'> | undefined> {
    const summary = logs.get(log) ?? (await attempt(() => api.call('data.log', { id: log })));
    if (summary) logs.set(log, summary);
    return summary;
  }

  // A log that was added to the draft can be deleted from the project meanwhile.
  watch(
    () => project.items,
    () => {
      const kept = recipe.parts.filter(({ log }) => project.item(log));
      if (kept.length < recipe.parts.length)
        recipe.parts = kept.length > 0 ? kept : structuredClone(saved.parts);
    },
    { immediate: true },
  );
  for (const { log } of recipe.parts) void load(log);

  return {
    recipe,
    logs,
    async addLog(log) {
      const summary = await load(log);
      if (summary) recipe.parts.push(partFor(log, summary, recipe.parts[0]));
    },
    forget: () => void drafts.delete(key),
  };
}
