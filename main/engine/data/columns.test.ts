import { expect, test } from 'vitest';
import { findColumn } from './columns.ts';

const COLUMNS = [
  ['Feed flow', 'm3/h', 'Feed flow (m3/h)'],
  ['t', '', 't'],
  ['T', '', 'T'],
  ['1', '', '1'],
  ['p #1', 'bar', 'p [bar]'],
  ['p #2', 'psi', 'p [psi]'],
].map(([name, unit, title], j) => ({ name, unit, title, number: j + 1 }));

test.each([
  [' feed FLOW ', 1],
  ['Feed flow [m3/h]', 1],
  ['feed_flow (M3/h)', 1],
  ['t', 2],
  ['T', 3],
  ['T [K]', undefined],
  ['3', 3],
  ['1', 4],
  ['p #2', 6],
  ['p [psi]', 6],
  ['p', undefined],
  ['9', undefined],
])('takes %j for column %s', (reference, number) => {
  const find = () => findColumn(COLUMNS, reference, 'log').number;
  if (number) expect(find()).toBe(number);
  else expect(find).toThrow(/Choose by name or number from/);
});
