import { expect, test } from 'vitest';
import { inView, trendOf } from './trend.ts';

const time = new Float64Array(200_000).map((_, k) => k);
const values = time
  .map((t) => Math.sin(t / 500))
  .with(123_457, 9)
  .fill(NaN, 50_000, 50_003);

test('keeps a spike and a gap in a few thousand points', () => {
  const { values: y } = inView(trendOf(time, values));
  expect(y.length).toBeLessThan(10_000);
  expect([y.includes(9), y.includes(NaN)]).toEqual([true, true]);
});

test('gives every sample of a narrow view, and still the whole extent', () => {
  const { time: x } = inView(trendOf(time, values), [1000, 1500]);
  expect(x.filter((t) => t >= 1000 && t <= 1500)).toEqual(time.slice(1000, 1501));
  expect([x[0], x.at(-1)]).toEqual([0, 199_999]);
});

test('joins the samples of a tag that is logged less often than the others', () => {
  const { fine: line } = trendOf(
    time,
    time.map((t) => (t % 10 === 0 ? t : NaN)),
  );
  expect(line.values.includes(NaN)).toBe(false);
});
