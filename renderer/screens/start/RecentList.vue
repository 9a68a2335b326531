<script setup lang="ts">
import { FileBox, X } from '@lucide/vue';
import { api } from '../../api/api.ts';
import IconButton from '../../components/IconButton.vue';
import { useAppStore } from '../../stores/app.ts';
import { attempt } from '../../stores/notices.ts';

const app = useAppStore();
</script>

<template>
  <section aria-label="Recent projects">
    <h2>Recent projects</h2>
    <p v-if="app.state.recent.length === 0" class="muted">
      None yet. Start a project with a log of your own plant, or look around in an example.
    </p>
    <div v-for="{ path, name } in app.state.recent" :key="path" class="recent">
      <button
        class="plain-button open"
        :title="path"
        @click="attempt(() => api.call('project.open', { path }))"
      >
        <FileBox :size="18" class="muted" />
        <span class="ellipsis name">{{ name }}</span>
        <span class="ellipsis muted path">{{ path }}</span>
      </button>
      <IconButton
        :label="`Remove ${name} from this list`"
        :icon="X"
        @click="attempt(() => api.call('project.forget', { path }))"
      />
    </div>
  </section>
</template>

<style scoped>
h2 {
  margin-bottom: 6px;
}

.recent {
  display: flex;
  align-items: center;
  margin: 0 -8px;
  padding-right: 4px;
  border-radius: 6px;
}

.recent:hover {
  background: var(--hover);
}

.recent:not(:hover, :focus-within) > :last-child {
  opacity: 0;
}

.open {
  display: grid;
  flex: 1;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  column-gap: 10px;
  padding: 5px 8px;
  border-radius: 6px;
  line-height: 1.35;
}

.open svg {
  grid-row: span 2;
}

.name {
  font-weight: 500;
}

.path {
  font-size: 12px;
}
</style>
