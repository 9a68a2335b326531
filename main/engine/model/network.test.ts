import { describe, expect, it } from 'vitest';
import { apply, beside } from '../linalg/matrix.ts';
import { randomModel } from '../testing/random-model.ts';
import { forSeeds, largestDifference } from '../testing/seeds.ts';
import { loadModel } from './model.ts';
import { Network } from './network.ts';

describe.each(['explicit', 'triangular', 'full'])('a network whose layer is %s', (layer) => {
  it("satisfies the model's equations", () => {
    forSeeds(20, (seed, random) => {
      const model = loadModel(randomModel(seed, { layer }));
      const network = new Network(model);
      const [x, u, d] = [model.n, model.m, model.q].map((size) => random.normals(size, 3));
      const next = new Float64Array(model.n);
      network.step(x, u, d, next);
      const z = [...x, ...u, ...d, ...network.layer.s];
      const v = apply(beside(model.At, model.Bt, model.Btd, model.Bts), z).map(
        (value, i) => value + model.bv[i],
      );
      expect(
        largestDifference(
          network.layer.s,
          v.map((value, i) => model.activations[i].value(value)),
        ),
      ).toBeLessThan(1e-10);
      expect(
        largestDifference(
          next,
          apply(beside(model.A, model.B, model.Bd, model.Bs), z).map(
            (value, i) => value + model.bx[i],
          ),
        ),
      ).toBeLessThan(1e-10);
    });
  });

  it('has derivatives that match finite differences', () => {
    forSeeds(20, (seed, random) => {
      const model = loadModel(randomModel(seed, { layer }));
      const { n, m } = model;
      const network = new Network(model);
      const [point, d, next] = [
        random.normals(n + m),
        random.normals(model.q),
        new Float64Array(n),
      ];
      const at = (z) => {
        network.step(z.slice(0, n), z.slice(n), d, next);
        return [...next, ...network.layer.v];
      };
      at(point);
      network.differentiate();
      const jacobian = [...network.F, ...network.T];
      point.forEach((value, j) => {
        const [above, below] = [1e-6, -1e-6].map((step) => at(point.with(j, value + step)));
        const column = jacobian.filter((_, place) => place % (n + m) === j);
        expect(
          largestDifference(
            column,
            above.map((high, i) => (high - below[i]) / 2e-6),
          ),
        ).toBeLessThan(1e-6);
      });
    });
  });
});
