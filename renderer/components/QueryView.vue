<script setup lang="ts" generic="T">
import { NButton, NSpin } from 'naive-ui';
import type { Query } from '../composables/use-query.ts';
import StatusNote from './StatusNote.vue';

/** `waiting` says what is being worked out. */
defineProps<{ query: Query<T>; waiting?: string }>();
defineSlots<{ default(props: { data: T }): unknown }>();
</script>

<template>
  <StatusNote v-if="query.error" level="fail">
    {{ query.error }}
    <template #actions><NButton size="small" @click="query.reload">Try again</NButton></template>
  </StatusNote>
  <slot v-else-if="query.data !== undefined" :data="query.data" />
  <div v-else-if="query.loading" class="waiting row muted" role="status" aria-busy="true">
    <NSpin :size="16" />{{ waiting ?? 'Loading' }}…
  </div>
</template>

<style scoped>
.waiting {
  justify-content: center;
  min-height: 160px;
  animation: appear 0.2s 0.2s both;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
