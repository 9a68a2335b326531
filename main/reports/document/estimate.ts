import type { Block } from './document.ts';

/** On a line of the page, on the safe side: of running text, a verdict's title and a document's. */
const CHARACTERS = { text: 100, verdict: 62, title: 40, cell: 70 };

const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const linesOf = (text: string, width = CHARACTERS.text): number =>
  total(text.split('\n').map(({ length }) => Math.ceil(length / width)));

function blockLines(block: Block): number {
  switch (block.kind) {
    case 'heading':
      return 2;
    case 'paragraph':
    case 'remark':
      return linesOf(block.text) + 0.5;
    case 'verdict':
      return 1.3 * linesOf(block.title, CHARACTERS.verdict) + linesOf(block.text) + 2;
    case 'findings':
      return total(block.findings.map(({ title, text }) => linesOf(title + text) + 0.4));
    case 'tiles':
      return 4.4;
    case 'table':
      return 1 + total(block.rows.map(([label]) => linesOf(label, CHARACTERS.cell) + 0.3));
    default:
      return Infinity;
  }
}

/** Roughly how many lines of text some blocks fill, with those of a title beyond its first. */
export function estimateLines(blocks: Block[], title = ''): number {
  return total(blocks.map(blockLines)) + 2 * Math.max(0, linesOf(title, CHARACTERS.title) - 1);
}
