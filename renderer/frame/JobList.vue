<script setup lang="ts">
import { api } from '../api/api.ts';
import ProgressLine from '../components/ProgressLine.vue';
import { useAppStore } from '../stores/app.ts';
import { attempt } from '../stores/notices.ts';

const app = useAppStore();
</script>

<template>
  <section v-if="app.jobs.length > 0" class="stack" aria-label="Running jobs">
    <ProgressLine
      v-for="job in app.jobs"
      :key="job.id"
      :title="job.title"
      :progress="job"
      @cancel="attempt(() => api.call('app.cancelJob', { id: job.id }))"
    />
  </section>
</template>

<style scoped>
section {
  flex: none;
  max-height: 40%;
  padding: 10px 12px;
  overflow: auto;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
</style>
