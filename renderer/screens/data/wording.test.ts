import { expect, test } from 'vitest';
import { onScreen } from './wording.ts';

test.each([
  [
    'Give --date-order dmy (day first) or --date-order mdy (month first).',
    'Set “Date order” to day first or month first.',
  ],
  [
    'Choose another with --time, or give --time none.',
    'Choose another with “Time column”, or set “Time column” to none.',
  ],
  ['"a--b" never moves.', '"a--b" never moves.'],
])('words %j for the screen', (message, expected) => {
  expect(onScreen(message)).toBe(expected);
});
