<script setup lang="ts">
import { ArrowUp, FileBox, Folder } from '@lucide/vue';
import { NButton, NInput } from 'naive-ui';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { firstFreeName } from '../../shared/names.ts';
import { isProjectPath, PROJECT_EXTENSION } from '../../shared/project/item.ts';
import { api } from '../api/api.ts';
import FormField from '../components/FormField.vue';
import ModalCard from '../components/ModalCard.vue';
import IconButton from '../components/IconButton.vue';
import { useQuery } from '../composables/use-query.ts';
import { useFrameStore } from '../stores/frame.ts';
import { explain } from '../stores/notices.ts';

const props = defineProps<{ mode: 'new' | 'open' }>();

const frame = useFrameStore();
const nameInput = useTemplateRef('name-input');
const typedName = ref<string>();
const folder = ref<string>();
const typedFolder = ref('');
const error = ref<string>();
const listing = useQuery('project.browse', () => ({ folder: folder.value }));
/** Until the user types one, a name that is free in the folder. */
const name = computed({
  get() {
    const taken = new Set(listing.data?.entries.map((entry) => entry.name));
    return (
      typedName.value ??
      firstFreeName('My plant', (free) => taken.has(`${free}.${PROJECT_EXTENSION}`))
    );
  },
  set: (typed) => (typedName.value = typed),
});
const isNew = computed(() => props.mode === 'new');

watch(
  () => listing.data?.folder,
  (listed) => (typedFolder.value = listed ?? typedFolder.value),
);
// Typing replaces the suggestion, whenever that arrives.
watch([nameInput, name], () => typedName.value ?? nameInput.value?.select(), { flush: 'post' });

const close = (): void => void (frame.projectDialog = undefined);
const finish = (done: Promise<void>): void =>
  void done.then(close, (thrown: unknown) => (error.value = explain(thrown)));

function create(): void {
  if (!name.value.trim()) error.value = 'Enter a name for the project.';
  else finish(api.call('project.create', { folder: typedFolder.value, name: name.value }));
}

function choose(path: string, isProject = !isNew.value && isProjectPath(path)): void {
  error.value = undefined;
  if (isProject) finish(api.call('project.open', { path }));
  else folder.value = path.trim() || undefined;
}
</script>

<template>
  <ModalCard :title="isNew ? 'New project' : 'Open a project'" :own-focus="isNew" @close="close">
    <FormField v-if="isNew" v-slot="field" label="Name" :error="error">
      <NInput ref="name-input" v-model:value="name" :input-props="field" @keydown.enter="create" />
    </FormField>
    <FormField v-slot="field" label="Folder" :error="listing.error ?? (isNew ? undefined : error)">
      <div class="path">
        <NInput
          v-model:value="typedFolder"
          placeholder=""
          :input-props="field"
          @keydown.enter="choose(typedFolder)"
        />
        <IconButton
          label="Up one folder"
          :icon="ArrowUp"
          :disabled="!listing.data?.parent"
          @click="choose(listing.data?.parent ?? '', false)"
        />
      </div>
    </FormField>
    <div class="entries">
      <button
        v-for="entry in listing.data?.entries"
        :key="entry.path"
        class="plain-button"
        :disabled="isNew && entry.isProject"
        @click="choose(entry.path, entry.isProject)"
      >
        <component :is="entry.isProject ? FileBox : Folder" :size="15" class="muted" />
        <span class="ellipsis">{{ entry.name }}</span>
      </button>
      <p v-if="listing.data?.entries.length === 0" class="muted">
        No folders or projects here. Go up, or type a path and press Enter.
      </p>
    </div>
    <template #buttons>
      <NButton @click="close">Cancel</NButton>
      <NButton v-if="isNew" type="primary" :disabled="!typedFolder" @click="create">Create</NButton>
    </template>
  </ModalCard>
</template>

<style scoped>
.path,
.entries button {
  display: flex;
  align-items: center;
  gap: 8px;
}

.entries {
  height: 210px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: 6px;
}

.entries > * {
  width: 100%;
  padding: 5px 10px;
}

.entries button:hover:enabled {
  background: var(--hover);
}

.entries button:disabled {
  color: var(--muted);
  cursor: default;
}
</style>
