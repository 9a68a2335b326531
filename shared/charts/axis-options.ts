import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import { formatNumber, tagLabel } from '../units.ts';
import type { Axis, Range } from './chart.ts';
import { type Box, FONT_SIZE } from './layout.ts';
import type { Palette } from './palette.ts';

type AxisOption = XAXisComponentOption & YAXisComponentOption;

export function tickLabel({ labels }: Axis, value: number, digits = 7): string {
  // 1e10 fits beside an axis where 1.00e+10 does not.
  return labels ? (labels[value] ?? '') : formatNumber(value, digits).replace(/\.?0*e\+?/, 'e');
}

const PADDING = 0.05;

/** An end just beyond the data. The next round number, ECharts' choice, can waste half a panel. */
function paddedEnd(side: -1 | 1): (data: { min: number; max: number }) => number {
  return ({ min, max }) => {
    if (!(min <= max)) return Math.max(side, 0);
    const size = Math.max(Math.abs(min), Math.abs(max));
    const span = max - min > 1e-7 * size ? max - min : size || 1;
    return (side < 0 ? min : max) + side * PADDING * span;
  };
}

function isRound(end: unknown): boolean {
  return end === undefined || (typeof end === 'number' && end === Number(end.toPrecision(1)));
}

function axisOption(axis: Axis, range: Range | undefined, palette: Palette): AxisOption {
  const count = axis.labels?.length;
  const fitted = axis.log ? [] : [paddedEnd(-1), paddedEnd(1)];
  const [min, max] =
    range ?? (count ? [-0.5, count - 0.5] : [axis.min ?? fitted.at(0), axis.max ?? fitted.at(1)]);
  const customValues = axis.labels?.map((_, value) => value);
  return {
    type: axis.log ? 'log' : 'value',
    scale: true,
    min,
    max,
    nameTextStyle: { color: palette.muted, fontSize: FONT_SIZE },
    nameMoveOverlap: false,
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: false },
    splitLine: { show: !count, lineStyle: { color: palette.grid } },
    axisLabel: {
      color: palette.muted,
      fontSize: FONT_SIZE - 1,
      hideOverlap: true,
      customValues,
      // An end that is not a round number would crowd its neighbour.
      showMinLabel: isRound(min) || count !== undefined,
      showMaxLabel: isRound(max) || count !== undefined,
      formatter: (value: number) => tickLabel(axis, value),
    },
  };
}

/** Only the lowest panel shows the numbers and the name. */
export function xAxisOption(
  axis: Axis,
  range: Range | undefined,
  palette: Palette,
  place: { box: Box; isLowest: boolean },
): XAXisComponentOption {
  const option = axisOption(axis, range, palette);
  return {
    ...option,
    name: place.isLowest ? tagLabel(axis) : '',
    nameLocation: 'middle',
    nameGap: 25,
    splitNumber: Math.max(4, Math.round(place.box.width / 100)),
    axisLabel: { ...option.axisLabel, show: place.isLowest },
  } as XAXisComponentOption;
}

/** The name lies flat above the panel, where a long tag has room however low the panel is. */
export function yAxisOption(
  axis: Axis,
  range: Range | undefined,
  palette: Palette,
  box: Box,
): YAXisComponentOption {
  return {
    ...axisOption(axis, range, palette),
    name: tagLabel(axis),
    nameGap: 7,
    nameTruncate: { maxWidth: box.width },
    nameTextStyle: { color: palette.ink, fontSize: FONT_SIZE, align: 'left' },
    splitNumber: Math.max(3, Math.min(6, Math.round(box.height / 40))),
  };
}
