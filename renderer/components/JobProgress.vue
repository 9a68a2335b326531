<script setup lang="ts">
import type { JobStatus } from '../composables/use-job.ts';
import PanelCard from './PanelCard.vue';
import ProgressLine from './ProgressLine.vue';
import StatusNote from './StatusNote.vue';

defineProps<{ job: JobStatus; title: string }>();
</script>

<template>
  <PanelCard v-if="job.running">
    <ProgressLine :title="title" :progress="job.progress" @cancel="job.cancel" />
  </PanelCard>
  <StatusNote v-else-if="job.error" level="fail">{{ job.error }}</StatusNote>
  <StatusNote v-else-if="job.cancelled" level="info">
    Cancelled. Your settings are kept, so you can start again when you are ready.
  </StatusNote>
</template>
