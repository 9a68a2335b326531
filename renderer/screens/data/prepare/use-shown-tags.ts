import { computed, type ComputedRef, reactive } from 'vue';
import { MAX_TRENDS, type TagSummary } from '../../../../shared/api/data.ts';
import type { RecipePart } from '../../../../shared/formats/preparation.ts';
import { chosenTags, hasRoles } from './recipe.ts';

/** How many tags are drawn to choose from while roles are still lacking. */
const FIRST_LOOK = 6;

/** The tags whose trends are drawn: those with a role, unless the user shows or hides one. */
export function useShownTags(
  part: () => RecipePart,
  tags: () => TagSummary[],
): { shown: ComputedRef<string[]>; toggle: (tag: string) => void } {
  const wishes = reactive(new Map<string, boolean>());
  const shown = computed(() => {
    const chosen = chosenTags(part());
    const names = tags().map(({ name }) => name);
    const usual = hasRoles(part()) ? chosen : [...chosen, ...names.slice(0, FIRST_LOOK)];
    const ordered = [...new Set([...chosen, ...names])];
    return ordered.filter((name) => wishes.get(name) ?? usual.includes(name)).slice(0, MAX_TRENDS);
  });
  return { shown, toggle: (tag) => void wishes.set(tag, !shown.value.includes(tag)) };
}
