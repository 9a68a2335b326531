import type { Cell } from '../grid.ts';
import { readingsOf } from './numbers.ts';
import { parseStamp } from './stamps.ts';

export type Kind = 'empty' | 'stamp' | 'number' | 'text';

export function kindOf(cell: Cell = ''): Kind {
  if (cell === '') return 'empty';
  if (typeof cell === 'number') return cell > 1e13 && parseStamp(String(cell)) ? 'stamp' : 'number';
  if (!/\p{Nd}/u.test(cell)) return 'text';
  if (/^-?\d{1,13}(?:\.\d+)?$/.test(cell)) return 'number';
  if (parseStamp(cell)) return 'stamp';
  const { point, comma } = readingsOf(cell);
  return Number.isNaN(point) && Number.isNaN(comma) ? 'text' : 'number';
}

export const isData = (kind: Kind): boolean => kind === 'number' || kind === 'stamp';
