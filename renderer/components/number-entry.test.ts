import { expect, test } from 'vitest';
import { readEntry } from './number-entry.ts';

test.each([
  [' 7.5 ', {}, 7.5],
  ['7,5', {}, 7.5],
  ['0,125', {}, 0.125],
  ['−1e-3', {}, -0.001],
  ['', { optional: true }, undefined],
  ['3', { min: 3, max: 3, integer: true }, 3],
])('"%s" under %o is %s', (text, rules, value) => {
  expect(readEntry(text, rules)).toEqual({ value });
});

test.each([
  ['', {}, 'Enter a number.'],
  ['0x10', {}, 'Enter a number.'],
  ['1e999', {}, 'Enter a number.'],
  ['1,500', {}, 'Enter 1500 or 1.500.'],
  ['2.5', { integer: true }, 'Enter a whole number.'],
  ['0', { above: 0 }, 'Enter more than 0.'],
  ['0', { min: 1 }, 'Enter at least 1.'],
  ['201', { max: 200 }, 'Enter at most 200.'],
])('"%s" under %o is refused', (text, rules, error) => {
  expect(readEntry(text, rules)).toEqual({ error });
});
