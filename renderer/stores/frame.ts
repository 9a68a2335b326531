import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { useProjectStore } from './project.ts';

/** What the frame is in the middle of. */
export const useFrameStore = defineStore('frame', () => {
  const project = useProjectStore();
  /** The browser's stand-in for a native file dialog. */
  const projectDialog = ref<'new' | 'open'>();
  const renamingId = ref<number>();
  const detailsId = ref<number>();
  /** The ids of each delete, the latest last. */
  const deletes = ref<number[][]>([]);

  watch(
    () => project.path,
    () => {
      deletes.value = [];
      projectDialog.value = renamingId.value = detailsId.value = undefined;
    },
  );

  return { projectDialog, renamingId, detailsId, deletes };
});
