import type { Ref } from 'vue';
import { type Chart, isPlanar, type Range } from '../../../shared/charts/chart.ts';
import { extentOf } from '../../../shared/charts/layout.ts';
import type { View } from '../../../shared/charts/options.ts';
import type { Drawing, Point } from './use-drawing.ts';

/** Every zoom is a choice of two corners in pixels, and so suits a logarithmic axis too. */
export interface Zoom {
  between: (panel: number, a: Point, b: Point) => Required<View>;
  toCorners: (panel: number, a: Point, b: Point) => void;
  /** Shows `factor` times as much, keeping `centre` in its place. */
  scale: (panel: number, centre: Point, factor: number) => void;
  pan: (panel: number, by: Point) => void;
}

const NARROWEST_SHARE = 1e-7;

const ordered = (a: number, b: number): Range => (a < b ? [a, b] : [b, a]);

/** The range slid back inside the extent, or `undefined` if it covers all of it. */
function keptWithin([from, to]: Range, [first, last]: Range): Range | undefined {
  if (to - from >= (last - first) * (1 - NARROWEST_SHARE)) return undefined;
  const shift = Math.max(first - from, 0) + Math.min(last - to, 0);
  return [from + shift, to + shift];
}

export function useZoom(chart: () => Chart, view: Ref<View>, { boxes, valuesAt }: Drawing): Zoom {
  const between: Zoom['between'] = (panel, a, b) => {
    const [p, q] = [valuesAt(panel, a), valuesAt(panel, b)];
    return { x: ordered(p[0], q[0]), y: ordered(p[1], q[1]) };
  };

  const toCorners: Zoom['toCorners'] = (panel, a, b) => {
    const { x, y } = between(panel, a, b);
    const extent = extentOf(chart());
    if (!(x[1] - x[0] > NARROWEST_SHARE * (extent[1] - extent[0]))) return;
    if (!isPlanar(chart())) view.value = { x: keptWithin(x, extent) };
    else view.value = { x, y: y[0] < y[1] && chart().panels.length === 1 ? y : undefined };
  };

  function moveCorners(panel: number, move: (corner: Point) => Point): void {
    const { left, top, width, height } = boxes.value[panel];
    toCorners(panel, move([left, top]), move([left + width, top + height]));
  }

  return {
    between,
    toCorners,
    scale: (panel, [cx, cy], factor) =>
      moveCorners(panel, ([x, y]) => [cx + (x - cx) * factor, cy + (y - cy) * factor]),
    pan: (panel, [dx, dy]) => moveCorners(panel, ([x, y]) => [x - dx, y - dy]),
  };
}
