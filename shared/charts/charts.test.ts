import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { timeAxis } from './chart.ts';
import { extentOf, layOut } from './layout.ts';
import { chartOptions } from './options.ts';
import { chartToSvg } from './svg.ts';
import { visibleIndices } from './thinning.ts';
import { chartToCsv, readingsAt } from './values.ts';

const size = { width: 600, height: 400 };
const x = [0, 1, 2];
const level = {
  y: { name: 'Level', unit: 'cm' },
  series: [
    { kind: 'line', name: 'Level', x, y: [5, NaN, 7] },
    { kind: 'step', name: 'Set point', x, y: [5, 6, 6] },
    { kind: 'band', name: 'Spread', x: [0, 2], low: [4, 5], high: [6, 8] },
  ],
  limits: [{ name: 'Limit', value: 20 }],
};
const chart = { title: 'Tank', x: { name: 'Time', unit: 's' }, panels: [level] };

describe('drawing', () => {
  test('a chart has its title, legend, and axes with units that reach its limits', () => {
    const svg = chartToSvg(chart, { ...size, titled: true });
    for (const text of ['Tank', 'Time [s]', 'Level [cm]', 'Set point', 'Spread', 'Limit']) {
      expect(svg).toContain(`>${text}</text>`);
    }
    const { top, height } = layOut(chart, size, true).panels[0];
    const limitAt = Number(
      /d="M[\d.]+ ([\d.]+)L[\d.]+ \1"[^>]*stroke="#c43d00" stroke-width="1.2"/.exec(svg)[1],
    );
    expect(limitAt).toBeGreaterThan(top);
    expect(limitAt).toBeLessThan(top + 0.1 * height);
    expect(svg).not.toContain('NaN');
  });

  test("a user's names stay text", () => {
    const name = '<b>x</b> {a|b} {value}';
    const panels = [{ y: { name, unit: '' }, series: [{ ...level.series[0], name }] }];
    const svg = chartToSvg({ ...chart, title: name, panels }, { ...size, titled: true });
    expect(svg).not.toContain('<b>');
    expect(svg.split('&lt;b&gt;x&lt;/b&gt; {a|b} {value}')).toHaveLength(4);
  });

  test('a polygon is drawn at its own coordinates', () => {
    const axis = { name: 'a', unit: '', min: 0, max: 10 };
    const series = [{ kind: 'polygon', name: '', x: [0, 10, 5], y: [0, 0, 10] }];
    const plane = { title: '', x: axis, panels: [{ y: axis, series }] };
    const { left, top, width, height } = layOut(plane, size).panels[0];
    const drawn = /<polygon points="([^"]+)"/.exec(chartToSvg(plane, size))[1].split(' ');
    const bottom = top + height;
    expect(drawn.map(Number)).toEqual([left, bottom, left + width, bottom, left + width / 2, top]);
  });

  test('a name keeps its colour in every panel, and panels zoom together', () => {
    const panels = [level, { ...level, series: level.series.toReversed() }];
    const { series, xAxis } = chartOptions(
      { ...chart, panels },
      { ...size, view: { x: [0.5, 1] } },
    );
    const colours = (name) => series.filter((one) => one.name === name).map((one) => one.color);
    expect(new Set(colours('Level')).size).toBe(1);
    expect(colours('Level')).not.toEqual(colours('Set point'));
    expect(xAxis).toMatchObject([
      { min: 0.5, max: 1 },
      { min: 0.5, max: 1 },
    ]);
  });

  test('a sample between two gaps is a dot, since no line reaches it', () => {
    const [line, step] = chartOptions(chart, size).series;
    expect(line.data.map(({ symbol }) => symbol)).toEqual(['circle', undefined, 'circle']);
    expect(step.data).toEqual([
      [0, 5],
      [1, 6],
      [2, 6],
    ]);
  });

  test('a chart without data still draws', () => {
    const empty = {
      ...chart,
      panels: [{ ...level, series: [{ ...level.series[0], x: [], y: [] }] }],
    };
    expect(extentOf(empty)).toEqual([0, 1]);
    expect(chartToSvg(empty, size)).toContain('Time [s]');
  });
});

test('thinning keeps any spike and any gap, in a bounded number of points', () => {
  const time = Float64Array.from({ length: 20_000 }, (_, i) => i);
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(19_999), { minLength: 2, maxLength: 2 }), ([spike, gap]) => {
      const y = time.map(Math.sin);
      [y[spike], y[gap]] = [9, NaN];
      const kept = visibleIndices(time, y, [0, 19_999], 200);
      expect(kept).toEqual(expect.arrayContaining([0, spike, gap, 19_999]));
      expect(kept).toEqual(kept.toSorted((a, b) => a - b));
      expect(kept.length).toBeLessThan(810);
    }),
    { seed: 2, numRuns: 30 },
  );
  expect(visibleIndices(time, time, [10.5, 12.5], 200)).toEqual([10, 11, 12, 13]);
});

test('a step reads its held value, a line its nearest, and a gap nothing', () => {
  const texts = (at) => readingsAt(level, at).map(({ text }) => text);
  expect(texts(0.9)).toEqual(['5 cm', '4 cm to 6 cm']);
  expect(texts(1.9)).toEqual(['7 cm', '6 cm', '5 cm to 8 cm']);
  expect(texts(3)).toEqual([]);
});

test('the CSV holds every value, and repeats x only where it differs', () => {
  expect(chartToCsv(chart).split('\n')).toEqual([
    'Time [s],Level [cm],Set point: Level [cm],Time [s],Spread: Level [cm] (low),Spread: Level [cm] (high)',
    '0,5,5,0,4,6',
    '1,,6,2,5,8',
    '2,7,6,,,',
    '',
  ]);
});

test('time is shown in the unit that suits its span', () => {
  expect([60, 3600, 86_400, 3e6].map((span) => timeAxis(span).axis.unit)).toEqual([
    's',
    'min',
    'h',
    'd',
  ]);
});
