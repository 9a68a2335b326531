import { expect, it } from 'vitest';
import { build, multiply, slice } from '../../linalg/matrix.ts';
import { Random } from '../../random.ts';
import { Panel } from './panel.ts';

it.each([
  [1, 1, 1],
  [7, 5, 9],
  [33, 6, 130],
])('multiplies panels of depth %i and widths %i and %i', (depth, left, right) => {
  const random = new Random(depth);
  const [a, b, product, gram] = Panel.allocate(
    [depth, left],
    [depth, right],
    [left, right],
    [right, right],
  );
  for (const { data } of [a, b, product]) data.set(random.normals(data.length));
  const matrixOf = ({ data, rows, width }) => build(rows, width, (i, j) => data[i * width + j]);
  const [A, B] = [a, b].map((panel) => slice(matrixOf(panel), 0, depth, 0, panel.width));

  product.setProduct(a, b, depth);
  expect(matrixOf(product).sub(multiply(A.transpose(), B)).norm()).toBeLessThan(1e-11);

  gram.addGram(b, depth);
  gram.addGram(b, depth);
  const error = matrixOf(gram).sub(multiply(B.transpose(), B).mul(2));
  expect(build(right, right, (i, j) => (j <= i ? error.get(i, j) : 0)).norm()).toBeLessThan(1e-11);
});
