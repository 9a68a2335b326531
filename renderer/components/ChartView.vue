<script setup lang="ts">
import { Download, Maximize2 } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { Chart, Range } from '../../shared/charts/chart.ts';
import { naturalHeight } from '../../shared/charts/layout.ts';
import type { View } from '../../shared/charts/options.ts';
import ActionMenu from './ActionMenu.vue';
import ChartCanvas from './chart/ChartCanvas.vue';
import { exportActions } from './chart/export.ts';
import IconButton from './IconButton.vue';
import PanelCard from './PanelCard.vue';

const props = defineProps<{
  chart: Chart;
  hint?: string;
  /** Of the drawing, in pixels. It grows beyond this if its card is given more room. */
  height?: number;
  /** Dragging emits `select`, and does not zoom. */
  selecting?: boolean;
  /** The chart with every sample, for its CSV, where `chart` holds only enough to draw. */
  whole?: () => Promise<Chart>;
}>();
/** The zoomed stretch of x. Charts that share it zoom together. */
const range = defineModel<Range | undefined>('range');
defineEmits<{ select: [range: Range]; pick: [x: number, y: number] }>();
defineSlots<{ actions?(): unknown; default?(): unknown }>();

const yRange = shallowRef<Range>();
const hidden = ref<string[]>([]);
const view = computed({
  get: (): View => ({ x: range.value, y: range.value && yRange.value }),
  set: ({ x, y }) => ([range.value, yRange.value] = [x, y]),
});
const exports = exportActions(
  () => [props.chart, { view: view.value, hidden: hidden.value }],
  () => props.whole?.() ?? props.chart,
);
</script>

<template>
  <PanelCard class="chart" :title="chart.title" :hint="hint">
    <template #actions>
      <slot name="actions" />
      <IconButton
        :label="range ? 'Show all' : 'Drag or Ctrl+scroll to zoom; Shift+drag to pan'"
        :icon="Maximize2"
        :disabled="!range"
        @click="view = {}"
      />
      <ActionMenu :actions="exports"
        ><IconButton label="Export chart" :icon="Download"
      /></ActionMenu>
    </template>
    <ChartCanvas
      v-model:view="view"
      v-model:hidden="hidden"
      :chart="chart"
      :selecting="selecting"
      :style="{ minHeight: `${height ?? naturalHeight(chart)}px` }"
      @select="$emit('select', $event)"
      @pick="(x, y) => $emit('pick', x, y)"
    />
    <slot />
  </PanelCard>
</template>

<style scoped>
.chart.card {
  gap: 4px;
  padding-bottom: 8px;
}
</style>
