import { useEventListener } from '@vueuse/core';
import { type Ref, shallowReactive } from 'vue';
import type { Box } from '../../../shared/charts/layout.ts';
import type { Point } from './use-drawing.ts';
import type { Zoom } from './use-zoom.ts';

export interface Pointer {
  /** Where it is, while it is over a panel or dragging. */
  at?: Point;
  panel: number;
  /** Where the drag began, while one marks out a stretch. */
  anchor?: Point;
}

interface Outcomes {
  drag: (panel: number, from: Point, to: Point) => void;
  click: (panel: number, at: Point) => void;
  reset: () => void;
}

const CLICK_PIXELS = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.002;

function clamped([x, y]: Point, { left, top, width, height }: Box): Point {
  return [Math.min(Math.max(x, left), left + width), Math.min(Math.max(y, top), top + height)];
}

/** Drag, click, Shift+drag, Ctrl+wheel and double click on a chart; also + − ← → and 0. */
export function useGestures(
  element: Readonly<Ref<HTMLElement | null>>,
  boxes: Readonly<Ref<Box[]>>,
  zoom: Zoom,
  outcomes: Outcomes,
): Pointer {
  const pointer = shallowReactive<Pointer>({ panel: 0 });
  let isPanning = false;

  function follow({ clientX, clientY, currentTarget }: MouseEvent): void {
    const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect();
    const at: Point = [clientX - left, clientY - top];
    const under = boxes.value.findIndex((box) => clamped(at, box).every((v, i) => v === at[i]));
    if (isPanning && pointer.at)
      zoom.pan(pointer.panel, [at[0] - pointer.at[0], at[1] - pointer.at[1]]);
    if (pointer.anchor) pointer.at = clamped(at, boxes.value[pointer.panel]);
    else if (isPanning) pointer.at = at;
    else Object.assign(pointer, under < 0 ? { at: undefined } : { at, panel: under });
  }

  useEventListener(element, 'pointermove', follow);
  useEventListener(element, 'pointerleave', () => (pointer.at = undefined));
  useEventListener(element, 'dblclick', () => pointer.at && outcomes.reset());

  useEventListener(element, 'pointerdown', (event) => {
    follow(event);
    if (!pointer.at || event.button !== 0) return;
    element.value?.setPointerCapture(event.pointerId);
    if (event.shiftKey) isPanning = true;
    else pointer.anchor = pointer.at;
  });

  useEventListener(element, ['pointerup', 'pointercancel'], ({ type }) => {
    const { anchor, at, panel } = pointer;
    [pointer.anchor, isPanning] = [undefined, false];
    if (!anchor || !at || type === 'pointercancel') return;
    if (Math.abs(at[0] - anchor[0]) < CLICK_PIXELS) {
      outcomes.click(panel, at);
    } else {
      pointer.at = undefined;
      outcomes.drag(panel, anchor, at);
    }
  });

  function onWheel(event: WheelEvent): void {
    if (!pointer.at || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    zoom.scale(pointer.panel, pointer.at, Math.exp(event.deltaY * ZOOM_PER_WHEEL_PIXEL));
  }
  useEventListener(element, 'wheel', onWheel, { passive: false });

  useEventListener(element, 'keydown', ({ key, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey || boxes.value.length === 0) return;
    const { left, top, width, height } = boxes.value[0];
    const centre: Point = [left + width / 2, top + height / 2];
    if (key === '+' || key === '=') zoom.scale(0, centre, 0.5);
    if (key === '-') zoom.scale(0, centre, 2);
    if (key === 'ArrowLeft') zoom.pan(0, [width / 5, 0]);
    if (key === 'ArrowRight') zoom.pan(0, [-width / 5, 0]);
    if (key === '0') outcomes.reset();
  });

  return pointer;
}
