import type { EChartsOption, SeriesOption } from 'echarts';
import { xAxisOption, yAxisOption } from './axis-options.ts';
import { type Axis, type Chart, isPlanar, type Panel, type Range, type Series } from './chart.ts';
import { extentOf, FONT_SIZE, layOut } from './layout.ts';
import type { Size } from './layout.ts';
import { legendOption } from './legend-options.ts';
import { type ColourOf, colouring, PALETTES, type ThemeName } from './palette.ts';
import { type Canvas, ruleOption, seriesOption, shadingOption } from './series-options.ts';

/** A zoomed view. `y` applies only to a planar chart; any other fits y to what it shows. */
export interface View {
  x?: Range;
  y?: Range;
}

export interface Look extends Size {
  theme?: ThemeName;
  fontFamily?: string;
  /** Draws the title and an opaque ground, as a picture that stands alone needs. */
  titled?: boolean;
  view?: View;
  /** Names that the reader has switched off in the legend. */
  hidden?: readonly string[];
}

function panelSeries(
  chart: Chart,
  panel: Panel,
  colourOf: ColourOf,
  canvas: Canvas,
): SeriesOption[] {
  const stretches = [...(chart.stretches ?? []), ...(panel.stretches ?? [])];
  const alike = Map.groupBy(stretches, ({ name, colour }) => JSON.stringify([name, colour]));
  const ink = colourOf({ name: '' }, 'ink');
  const cursors = chart.cursor === undefined ? [] : [{ value: chart.cursor, axis: 'x' as const }];
  return [
    ...panel.series.map((series) => ({
      ...seriesOption(series, colourOf(series), canvas),
      name: series.name,
    })),
    ...(panel.limits ?? []).map((limit) => ({
      ...ruleOption(limit, { color: colourOf(limit, 'fail'), type: 'dashed' }, canvas),
      name: limit.name,
    })),
    ...alike.values().map((group) => ({
      ...shadingOption(group, colourOf(group[0], 'muted'), canvas),
      name: group[0].name,
    })),
    ...cursors.map((cursor) => ruleOption(cursor, { color: ink, type: 'solid' }, canvas)),
  ];
}

/** Bars stand on zero. */
function reachingZero(axis: Axis, series: Series[]): Axis {
  const bars = series.flatMap((one) => (one.kind === 'bars' ? Array.from(one.y) : []));
  return bars.length > 0 && !axis.log && !bars.some((y) => y < 0) ? { min: 0, ...axis } : axis;
}

/** The whole of a chart's drawing, for a window or a file alike. No text in it is ever HTML. */
export function chartOptions(chart: Chart, look: Look): EChartsOption {
  const { theme = 'light', fontFamily = 'sans-serif', titled, view = {}, hidden = [] } = look;
  const palette = PALETTES[theme];
  const { inset, legendTop, panels: boxes } = layOut(chart, look, titled);
  const planar = isPlanar(chart);
  const range = view.x ?? extentOf(chart);
  const xRange = planar || chart.x.labels ? view.x : range;
  const canvas = { range, columns: Math.ceil(look.width) };
  const colourOf = colouring(chart, palette);
  const series = chart.panels.flatMap((panel, index) =>
    panelSeries(chart, panel, colourOf, canvas).map((option) => ({
      ...option,
      xAxisIndex: index,
      yAxisIndex: index,
      silent: true,
    })),
  );
  return {
    animation: false,
    progressive: 0,
    backgroundColor: titled ? palette.background : 'transparent',
    textStyle: { fontFamily },
    title: {
      show: titled === true,
      text: chart.title,
      left: inset,
      top: 0,
      padding: [12, 0, 0],
      textStyle: { color: palette.ink, fontSize: FONT_SIZE + 2 },
    },
    legend: { ...legendOption(chart, colourOf, palette, hidden), left: inset, top: legendTop },
    grid: boxes.map((box) => ({ ...box, outerBoundsMode: 'none' })),
    xAxis: boxes.map((box, gridIndex) => ({
      ...xAxisOption(chart.x, xRange, palette, { box, isLowest: gridIndex === boxes.length - 1 }),
      gridIndex,
    })),
    yAxis: chart.panels.map(({ y, series }, gridIndex) => ({
      ...yAxisOption(
        reachingZero(y, series),
        planar ? view.y : undefined,
        palette,
        boxes[gridIndex],
      ),
      gridIndex,
    })),
    series,
  };
}
