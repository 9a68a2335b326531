<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';

defineProps<{ title: string }>();
const open = defineModel<boolean>('open');
</script>

<template>
  <div class="stack">
    <button class="plain-button row" :aria-expanded="open" @click="open = !open">
      <ChevronRight :size="15" />{{ title }}
    </button>
    <slot v-if="open" />
  </div>
</template>

<style scoped>
button {
  align-self: flex-start;
  gap: 4px;
  padding-right: 4px;
  border-radius: 4px;
  color: var(--accent);
  font-weight: 500;
}

[aria-expanded='true'] svg {
  rotate: 90deg;
}
</style>
