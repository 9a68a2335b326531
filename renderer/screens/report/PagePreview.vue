<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core';
import { computed, useTemplateRef, watch } from 'vue';

const { html } = defineProps<{ html: string; isStale: boolean }>();

// An address of its own, unlike `srcdoc`, lets the links of the contents work. No script may run in it.
const address = useObjectUrl(computed(() => new Blob([html], { type: 'text/html' })));
const frame = useTemplateRef('frame');

/** Where the reader was, so that a change of the options does not send them back to the top. */
let place = 0;
watch(address, () => (place = frame.value?.contentWindow?.scrollY || place));

function restorePlace(): void {
  frame.value?.contentWindow?.scrollTo(0, place);
  place = 0;
}
</script>

<template>
  <iframe
    ref="frame"
    :key="address"
    title="Preview of the report"
    sandbox="allow-same-origin"
    :src="address"
    :aria-busy="isStale"
    @load="restorePlace"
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
