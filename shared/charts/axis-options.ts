import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import { formatNumber, tagLabel } from '../units.ts';
import type { Axis, Range } from './chart.ts';
import { type Box, FONT_SIZE } from './layout.ts';
import type { Palette } from './palette.ts';

type AxisOption = XAXisComponentOption & YAXisComponentOption;

export function tickLabel({ labels }: Axis, value: number, digits = 7): string {
  return labels ? (labels[value] ?? '') : formatNumber(value, digits);
}

function axisOption(axis: Axis, range: Range | undefined, palette: Palette): AxisOption {
  const count = axis.labels?.length;
  const [min, max] = range ?? (count ? [-0.5, count - 0.5] : [axis.min, axis.max]);
  const customValues = axis.labels?.map((_, value) => value);
  return {
    type: axis.log ? 'log' : 'value',
    scale: true,
    boundaryGap: ['1%', '1%'],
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
      showMinLabel: min === undefined || min === 0 || count !== undefined,
      showMaxLabel: max === undefined || count !== undefined,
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
    splitNumber: Math.max(3, Math.round(place.box.width / 110)),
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
    splitNumber: Math.max(2, Math.min(6, Math.round(box.height / 45))),
  };
}
