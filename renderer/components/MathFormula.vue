<script setup lang="ts">
import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ tex: string; block?: boolean }>();
const element = useTemplateRef('element');

watchPostEffect(() => {
  if (!element.value) return;
  katex.render(props.tex, element.value, { displayMode: props.block, throwOnError: false });
});
</script>

<template>
  <span ref="element" :class="{ block }" />
</template>

<style scoped>
.block {
  display: block;
  overflow: auto hidden;
}

.block :deep(.katex-display) {
  margin: 4px 0;
}
</style>
