import type { Chart, Range } from './chart.ts';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  left: number;
  top: number;
}

export interface Layout {
  /** Of the title and the legend, from the left edge. */
  inset: number;
  legendTop: number;
  panels: Box[];
}

export const FONT_SIZE = 12;

/** In pixels. A character's width is a generous mean, since no font can be measured here. */
const SPACE = {
  character: 7.2,
  title: 34,
  legendRow: 22,
  legendKey: 42,
  legendGap: 10,
  name: 26,
  xAxis: 42,
};
const MARGIN = { left: 54, right: 16 };
export const MAX_LEGEND_CHARACTERS = 40;

export function legendNames(chart: Chart): string[] {
  const marks = [
    ...chart.panels.flatMap(({ series }) => series),
    ...chart.panels.flatMap(({ limits = [], stretches = [] }) => [...limits, ...stretches]),
    ...(chart.stretches ?? []),
  ];
  return [...new Set(marks.map(({ name }) => name))].filter((name) => name !== '');
}

function legendRows(chart: Chart, width: number): number {
  let [rows, used] = [0, Infinity];
  for (const name of legendNames(chart)) {
    const entry = SPACE.legendKey + SPACE.character * Math.min(name.length, MAX_LEGEND_CHARACTERS);
    [rows, used] =
      used + entry - SPACE.legendGap > width ? [rows + 1, entry] : [rows, used + entry];
  }
  return rows;
}

const totalWeight = ({ panels }: Chart): number =>
  panels.reduce((sum, { weight = 1 }) => sum + weight, 0);

/** A height at which the chart reads well. */
export function naturalHeight(chart: Chart): number {
  return Math.max(260, 70 + chart.panels.length * SPACE.name + totalWeight(chart) * 110);
}

export function layOut(chart: Chart, { width, height }: Size, titled = false): Layout {
  const labels = chart.panels.flatMap(({ y }) => y.labels ?? []);
  const widest = Math.max(0, ...labels.map(({ length }) => 14 + length * SPACE.character));
  const left = Math.max(MARGIN.left, Math.min(widest, width / 3));
  const legendTop = titled ? SPACE.title : 0;
  const inset = titled ? MARGIN.right : 0;
  let top = legendTop + legendRows(chart, width - inset) * SPACE.legendRow;
  const free = Math.max(1, height - top - SPACE.xAxis - chart.panels.length * SPACE.name);
  const panels = chart.panels.map(({ weight = 1 }) => {
    const box = { left, top: top + SPACE.name, width: width - left - MARGIN.right };
    top = box.top + (free * weight) / totalWeight(chart);
    return { ...box, height: top - box.top };
  });
  return { inset, legendTop, panels };
}

/** The whole of the x axis: its stated ends, or else the data's. */
export function extentOf({ x, panels }: Chart): Range {
  let [from, to] = [Infinity, -Infinity];
  for (const series of panels.flatMap((panel) => panel.series)) {
    const { length } = series.x;
    const isRising = !['curve', 'polygon', 'points'].includes(series.kind);
    const values = isRising ? [series.x[0], series.x[length - 1]] : Array.from(series.x);
    const room = series.kind !== 'bars' ? 0 : length > 1 ? 0.6 * (series.x[1] - series.x[0]) : 1;
    for (const value of values.filter(Number.isFinite)) {
      [from, to] = [Math.min(from, value - room), Math.max(to, value + room)];
    }
  }
  [from, to] = [x.min ?? from, x.max ?? to];
  if (from < to) return [from, to];
  return from === to ? [from - 1, to + 1] : [0, 1];
}
