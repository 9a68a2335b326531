import type { LogSummary, TrendLine } from '../../../../shared/api/data.ts';
import {
  type Axis,
  type Chart,
  type Colour,
  type Panel,
  timeAxis,
} from '../../../../shared/charts/chart.ts';
import type {
  Fault,
  RecipePart,
  Role,
  StretchKind,
} from '../../../../shared/formats/preparation.ts';
import { roleOf } from './recipe.ts';

export const STRETCH_LOOKS: Record<StretchKind, { name: string; colour: Colour }> = {
  bad: { name: 'Bad', colour: 'fail' },
  training: { name: 'Training', colour: 'pass' },
  test: { name: 'Test', colour: 6 },
};

const ROLE_LOOKS: Record<Role | 'unused', { name: string; colour: Colour }> = {
  outputs: { name: 'Output', colour: 0 },
  inputs: { name: 'Input', colour: 1 },
  disturbances: { name: 'Disturbance', colour: 3 },
  unused: { name: 'Not used', colour: 'muted' },
};

/** A log's axis on the screen. `seconds` is how much of the log's own axis one of its units is. */
export function axisOf({ hasTime, end }: LogSummary): { axis: Axis; seconds: number } {
  return hasTime ? timeAxis(end) : { axis: { name: 'Sample', unit: '' }, seconds: 1 };
}

/** Thinning keeps the extreme of each pixel, which is where a spike is. */
function valueNear({ x, y }: TrendLine, time: number): number {
  return y[
    Math.max(
      0,
      x.findLastIndex((t) => t <= time),
    )
  ];
}

function panelOf(line: TrendLine, summary: LogSummary, part: RecipePart, faults: Fault[]): Panel {
  const { seconds } = axisOf(summary);
  const role = roleOf(part, line.name);
  const own = (kind: Fault['kind']): Fault[] =>
    faults.filter((fault) => fault.tag === line.name && fault.kind === kind);
  const spikes = own('spike');
  const panel: Panel = {
    y: { name: line.name, unit: summary.tags.find(({ name }) => name === line.name)?.unit ?? '' },
    series: [
      {
        kind: role === 'inputs' ? 'step' : 'line',
        ...ROLE_LOOKS[role ?? 'unused'],
        x: line.x.map((t) => t / seconds),
        y: line.y,
      },
    ],
    stretches: own('frozen').map(({ from, to }) => ({
      name: 'Frozen',
      colour: 'ink',
      from: from / seconds,
      to: to / seconds,
    })),
  };
  if (spikes.length > 0) {
    const [x, y] = [
      spikes.map(({ from }) => from / seconds),
      spikes.map(({ from }) => valueNear(line, from)),
    ];
    panel.series.push({ kind: 'points', name: 'Spike', colour: 'fail', symbol: 'diamond', x, y });
  }
  return panel;
}

export function trendChart(
  lines: TrendLine[],
  summary: LogSummary,
  part: RecipePart,
  faults: Fault[],
): Chart {
  const { axis, seconds } = axisOf(summary);
  return {
    title: 'Trends',
    x: { ...axis, min: 0, max: summary.end / seconds },
    panels: lines.map((line) => panelOf(line, summary, part, faults)),
    stretches: part.stretches.map(({ kind, from, to }) => ({
      ...STRETCH_LOOKS[kind],
      from: from / seconds,
      to: to / seconds,
    })),
  };
}
