<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core';
import { computed } from 'vue';

const { html } = defineProps<{ html: string; isStale: boolean }>();

// An address of its own, unlike `srcdoc`, lets the links of the contents work.
const address = useObjectUrl(computed(() => new Blob([html], { type: 'text/html' })));
</script>

<template>
  <iframe
    :key="address"
    title="Preview of the report"
    sandbox=""
    :src="address"
    :aria-busy="isStale"
  />
</template>

<style scoped>
iframe {
  width: 100%;
  height: 100%;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: #e9ecf1;
  transition: opacity 0.2s;
}

iframe[aria-busy='true'] {
  opacity: 0.6;
}
</style>
