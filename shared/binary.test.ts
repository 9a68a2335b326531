import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from './binary.ts';

test('typed arrays come back bit for bit, wherever they lie in their buffer', () => {
  fc.assert(
    fc.property(
      fc.float64Array(),
      fc.float32Array(),
      fc.int32Array(),
      fc.string(),
      (a, b, c, text) => {
        const value = { text, arrays: [a.subarray(1), b, c] };
        expect(unpack(pack(value))).toEqual(value);
      },
    ),
    { seed: 1 },
  );
});

test('NaN and the infinities survive, and undefined keys go', () => {
  const numbers = [NaN, Infinity, -Infinity, 0.1, 2 ** 53, null];
  expect(unpack(pack({ numbers, absent: undefined }))).toStrictEqual({ numbers });
});

test('a tag may have any name', () => {
  const limits = JSON.parse('{"constructor": 1, "__proto__": 2, "<b>°</b>": 3}');
  expect(Object.entries(unpack(pack(limits)))).toEqual(Object.entries(limits));
});

test('the stored form of an array never changes', () => {
  expect(Buffer.from(pack([Float64Array.of(1), Float32Array.of(1)])).toString('hex')).toBe(
    '92d700000000000000f03fd6010000803f',
  );
});
