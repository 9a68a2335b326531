import { useElementSize } from '@vueuse/core';
import { type ECharts, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { computed, type ComputedRef, onBeforeUnmount, type Ref, toRaw, watchPostEffect } from 'vue';
import type { Chart } from '../../../shared/charts/chart.ts';
import { type Box, layOut } from '../../../shared/charts/layout.ts';
import { chartOptions, type View } from '../../../shared/charts/options.ts';
import { init } from '../../../shared/charts/svg.ts';
import { FONT } from '../../frame/theme.ts';
import { useAppStore } from '../../stores/app.ts';

use(CanvasRenderer);

export type Point = [x: number, y: number];

export interface Drawing {
  boxes: ComputedRef<Box[]>;
  /** The values under a pixel, on one panel's axes. */
  valuesAt: (panel: number, pixel: Point) => Point;
}

/** Keeps an element drawn as the chart, the view, the theme and its own size change. */
export function useDrawing(
  element: Readonly<Ref<HTMLElement | null>>,
  chart: () => Chart,
  view: Ref<View>,
  hidden: Ref<string[]>,
): Drawing {
  const app = useAppStore();
  const { width, height } = useElementSize(element);
  const size = computed(() => ({ width: width.value, height: height.value }));
  let drawing: ECharts | undefined;

  function start(on: HTMLElement): ECharts {
    const started = init(on, null, { renderer: 'canvas', ...size.value });
    started.on('legendselectchanged', (event) => {
      const { selected } = event as { selected: Record<string, boolean> };
      hidden.value = Object.keys(selected).filter((name) => !selected[name]);
    });
    return started;
  }

  watchPostEffect(() => {
    if (!element.value || width.value === 0) return;
    drawing ??= start(element.value);
    if (drawing.getWidth() !== width.value || drawing.getHeight() !== height.value) {
      drawing.resize(size.value);
    }
    const look = { ...size.value, theme: app.theme, fontFamily: FONT };
    const options = chartOptions(toRaw(chart()), {
      ...look,
      view: view.value,
      hidden: hidden.value,
    });
    drawing.setOption(options, { notMerge: true });
  });

  onBeforeUnmount(() => drawing?.dispose());

  return {
    boxes: computed(() => layOut(chart(), size.value).panels),
    valuesAt: (gridIndex, pixel) =>
      (drawing?.convertFromPixel({ gridIndex }, pixel) as Point | undefined) ?? [NaN, NaN],
  };
}
