<script setup lang="ts">
import { computed } from 'vue';
import type { DataReview } from '../../../../shared/formats/preparation.ts';
import { counted, spokenDuration } from '../../../../shared/wording.ts';
import StatusNote from '../../../components/StatusNote.vue';
import type { Query } from '../../../composables/use-query.ts';
import { onScreen } from '../wording.ts';

/** `obstacle` says what the user must do before there is anything to review. */
const props = defineProps<{ review: Query<DataReview>; obstacle?: string }>();

const warnings = computed(
  () => props.review.data?.advice.filter(({ level }) => level === 'warn') ?? [],
);

function describe({ trainingSamples, testSamples, sampleTime }: DataReview): string {
  const aside = testSamples > 0 ? ` and ${counted(testSamples, 'test sample')}` : '';
  const verdict =
    warnings.value.length > 0 ? `${warnings.value[0].title}: see the advice.` : 'Ready to train.';
  return `${counted(trainingSamples, 'training sample')}${aside}, every ${spokenDuration(sampleTime)}. ${verdict}`;
}
</script>

<template>
  <div class="status" role="status" :aria-busy="review.loading">
    <StatusNote v-if="obstacle" level="info" look="plain">{{ obstacle }}</StatusNote>
    <StatusNote v-else-if="review.error" level="fail" look="plain">{{
      onScreen(review.error)
    }}</StatusNote>
    <StatusNote
      v-else-if="review.data"
      :level="warnings.length > 0 ? 'warn' : 'pass'"
      look="plain"
      >{{ describe(review.data) }}</StatusNote
    >
    <span v-else class="muted">Looking at the data…</span>
  </div>
</template>

<style scoped>
.status {
  flex: 1;
  min-width: 0;
}
</style>
