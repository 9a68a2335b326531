import type { EChartsOption, LegendComponentOption, SeriesOption } from 'echarts';
import { xAxisOption, yAxisOption } from './axis-options.ts';
import { type Chart, isPlanar, type Panel, type Range } from './chart.ts';
import { extentOf, FONT_SIZE, layOut, legendNames, MAX_LEGEND_CHARACTERS } from './layout.ts';
import type { Size } from './layout.ts';
import { type ColourOf, colouring, type Palette, PALETTES, type ThemeName } from './palette.ts';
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

function legendOption(
  chart: Chart,
  series: SeriesOption[],
  palette: Palette,
  hidden: readonly string[],
): LegendComponentOption {
  const keyOf = (name: string): object => {
    const first = series.find((option) => option.name === name);
    if (first?.type === 'custom' || first?.markArea)
      return { icon: 'roundRect', itemStyle: { opacity: 0.45 } };
    return first?.type === 'line' ? { itemStyle: { opacity: 0 } } : {};
  };
  const names = legendNames(chart);
  return {
    padding: [4, 0],
    itemGap: 10,
    itemWidth: 20,
    itemHeight: 9,
    inactiveColor: palette.axis,
    textStyle: { color: palette.ink, fontSize: FONT_SIZE, padding: [0, 6, 0, 0] },
    formatter: (name) =>
      name.length > MAX_LEGEND_CHARACTERS ? `${name.slice(0, MAX_LEGEND_CHARACTERS - 1)}…` : name,
    selected: Object.fromEntries(names.map((name) => [name, !hidden.includes(name)])),
    data: names.map((name) => ({ name, ...keyOf(name) })),
  };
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
    legend: { ...legendOption(chart, series, palette, hidden), left: inset, top: legendTop },
    grid: boxes.map((box) => ({ ...box, outerBoundsMode: 'none' })),
    xAxis: boxes.map((box, gridIndex) => ({
      ...xAxisOption(chart.x, xRange, palette, { box, isLowest: gridIndex === boxes.length - 1 }),
      gridIndex,
    })),
    yAxis: chart.panels.map(({ y, series }, gridIndex) => ({
      ...yAxisOption(y, planar ? view.y : undefined, palette, boxes[gridIndex]),
      // Bars stand on zero.
      scale: !series.some(({ kind }) => kind === 'bars'),
      gridIndex,
    })),
    series,
  };
}
