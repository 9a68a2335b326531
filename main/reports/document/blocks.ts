/** Makers of blocks. Each gives a list, which is empty when there is nothing to show. */
import type { Chart } from '../../../shared/charts/chart.ts';
import { naturalHeight } from '../../../shared/charts/layout.ts';
import type { Block, Figure } from './document.ts';

/** A taller stack of panels would not fit on a page, and goes on as a further figure. */
const MOST_PANELS = 5;
/** In a drawing's pixels. */
const [MOST_HEIGHT, PAIR_HEIGHT] = [760, 320];
/** Under an axis a name has one line. */
const MOST_AXIS_CHARACTERS = 40;

export const paragraph = (...sentences: string[]): Block => ({
  kind: 'paragraph',
  text: sentences.filter(Boolean).join(' '),
});

export const remark = (text: string): Block => ({ kind: 'remark', text });

export function headed(text: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'heading', text }, ...blocks] : [];
}

export function list(items: string[]): Block[] {
  return items.length > 0 ? [{ kind: 'list', items }] : [];
}

/** The first row is the head. */
export function table(rows: string[][]): Block[] {
  return rows.length > 1 ? [{ kind: 'table', rows }] : [];
}

/** Labels with their values; one without a value is left out. */
export function facts(pairs: [string, string | undefined][]): Block[] {
  const rows = pairs.flatMap(([label, value]) => (value ? [[label, value]] : []));
  return rows.length > 0 ? [{ kind: 'facts', rows }] : [];
}

/** "a, b and c" */
export function spokenList(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

function withShortAxis(chart: Chart): Chart {
  const [name, unit] = [chart.x.name, chart.x.unit].map((text) =>
    shortened(text, MOST_AXIS_CHARACTERS),
  );
  return { ...chart, x: { ...chart.x, name, unit } };
}

export function figure(chart: Chart | undefined, caption: string, height?: number): Block[] {
  if (!chart) return [];
  const parts = Math.ceil(chart.panels.length / MOST_PANELS);
  const size = Math.ceil(chart.panels.length / parts);
  return Array.from({ length: parts }, (_, part) => {
    const panels = chart.panels.slice(part * size, (part + 1) * size);
    const shown = { ...withShortAxis(chart), panels };
    const figures = [{ chart: shown, caption: part === 0 ? caption : 'Continued.' }];
    return {
      kind: 'figures',
      figures,
      height: height ?? Math.min(naturalHeight(shown), MOST_HEIGHT),
    };
  });
}

export function sideBySide(...pair: [Figure, Figure]): Block {
  const figures = pair.map(({ chart, caption }) => ({ chart: withShortAxis(chart), caption }));
  return { kind: 'figures', figures, height: PAIR_HEIGHT };
}
