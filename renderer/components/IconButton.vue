<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Component } from 'vue';

defineProps<{ label: string; icon: Component }>();
</script>

<template>
  <NButton quaternary size="small" class="icon-button" :aria-label="label" :title="label">
    <component :is="icon" :size="15" />
  </NButton>
</template>

<style scoped>
.icon-button {
  width: 26px;
  padding: 0;
  color: var(--muted);
}
</style>
