<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui';
import type { Progress } from '../../shared/progress.ts';

defineProps<{ title: string; progress: Progress }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="progress">
    <span class="title ellipsis" :title="title">{{ title }}</span>
    <NButton size="tiny" @click="$emit('cancel')">Cancel</NButton>
    <NProgress
      class="wide"
      processing
      :aria-label="title"
      :percentage="Math.round(100 * progress.fraction)"
      :show-indicator="false"
      :height="4"
    />
    <span class="wide message muted ellipsis" :title="progress.message">{{
      progress.message
    }}</span>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 5px 8px;
}

.title {
  font-weight: 500;
}

.wide {
  grid-column: 1 / -1;
}

.message {
  font-size: 12px;
}
</style>
