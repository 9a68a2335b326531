<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { type Chart, isPlanar, type Range } from '../../../shared/charts/chart.ts';
import { legendNames } from '../../../shared/charts/layout.ts';
import type { View } from '../../../shared/charts/options.ts';
import { tagLabel } from '../../../shared/units.ts';
import ChartReadout from './ChartReadout.vue';
import { useDrawing } from './use-drawing.ts';
import { useGestures } from './use-gestures.ts';
import { useZoom } from './use-zoom.ts';

const props = defineProps<{ chart: Chart; selecting: boolean }>();
const view = defineModel<View>('view', { required: true });
const hidden = defineModel<string[]>('hidden', { required: true });
const emit = defineEmits<{ select: [range: Range]; pick: [x: number, y: number] }>();

const chart = (): Chart => props.chart;
const drawing = useDrawing(useTemplateRef('surface'), chart, view, hidden);
const zoom = useZoom(chart, view, drawing);
const pointer = useGestures(useTemplateRef('frame'), drawing.boxes, zoom, {
  drag(panel, from, to) {
    if (props.selecting) emit('select', zoom.between(panel, from, to).x);
    else zoom.toCorners(panel, from, to);
  },
  click: (panel, at) => emit('pick', ...drawing.valuesAt(panel, at)),
  reset: () => (view.value = {}),
});

const description = computed(() => {
  const { title, x, panels } = props.chart;
  const plotted = panels.map(({ y }) => tagLabel(y)).join(', ');
  return `${title}: ${plotted} against ${tagLabel(x)}. ${legendNames(props.chart).join(', ')}`;
});

/** The stretch being dragged out, or else a hairline under the pointer. */
const marker = computed(() => {
  const { at, anchor = at } = pointer;
  const [first, last] = [drawing.boxes.value.at(0), drawing.boxes.value.at(-1)];
  if (!at || !anchor || !first || !last) return undefined;
  const [top, bottom] = isPlanar(props.chart)
    ? [Math.min(at[1], anchor[1]), Math.max(at[1], anchor[1])]
    : [first.top, last.top + last.height];
  return {
    left: `${Math.min(at[0], anchor[0])}px`,
    width: `${Math.abs(at[0] - anchor[0])}px`,
    top: `${top}px`,
    height: `${bottom - top}px`,
  };
});
</script>

<template>
  <div
    ref="frame"
    class="frame"
    :class="{ aiming: pointer.at }"
    role="figure"
    tabindex="0"
    :aria-label="description"
  >
    <div ref="surface" class="surface" />
    <div v-if="marker" class="marker" :style="marker" />
    <ChartReadout
      v-if="pointer.at && !pointer.anchor && pointer.panel < props.chart.panels.length"
      :chart="props.chart"
      :hidden="hidden"
      :panel="pointer.panel"
      :box="drawing.boxes.value[pointer.panel]"
      :pixel="pointer.at"
      :values="drawing.valuesAt(pointer.panel, pointer.at)"
    />
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  flex: 1;
  border-radius: 4px;
  outline-offset: 2px;
  user-select: none;
}

.surface {
  position: absolute !important;
  inset: 0;
  overflow: hidden;
}

.aiming :deep(canvas) {
  cursor: crosshair;
}

.marker {
  position: absolute;
  border-left: 1px solid var(--muted);
  background: color-mix(in srgb, var(--accent) 18%, transparent);
  pointer-events: none;
}
</style>
