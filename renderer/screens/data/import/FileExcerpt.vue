<script setup lang="ts">
import type { ImportPreview } from '../../../../shared/api/data.ts';
import PanelCard from '../../../components/PanelCard.vue';

const props = defineProps<{ preview: ImportPreview }>();

function partOf(line: number): string {
  const { headerLine, dataLine } = props.preview.reading.choices;
  if (line === headerLine) return 'header';
  return line === dataLine ? 'data' : '';
}
</script>

<template>
  <PanelCard title="The top of the file">
    <div class="excerpt" tabindex="0" role="group" aria-label="Lines of the file">
      <div v-for="{ line, text } in preview.excerpt" :key="line" :class="{ marked: partOf(line) }">
        <span class="part">{{ partOf(line) }}</span><span class="line muted">{{ line }}</span
        >{{ text }}
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.excerpt {
  max-height: 220px;
  overflow: auto;
  font:
    12px/1.6 ui-monospace,
    monospace;
  white-space: pre;
}

.excerpt > div {
  width: max-content;
  min-width: 100%;
}

.marked {
  background: var(--accent-soft);
}

span {
  display: inline-block;
  user-select: none;
}

.part {
  width: 7ch;
  padding-left: 4px;
  color: var(--accent);
}

.line {
  width: 6ch;
  padding-right: 2ch;
  text-align: right;
}
</style>
