import { expect, it } from 'vitest';
import { csvLine } from './csv.ts';

it('text that a spreadsheet would run or split stays one cell of text, and numbers stay numbers', () => {
  expect(csvLine(['=1+1', '@x', '-a', 'a,"b"', -2, NaN, true])).toBe(
    `'=1+1,'@x,'-a,"a,""b""",-2,,true\n`,
  );
});
