import { expect, it } from 'vitest';
import { loadDesign } from '../design/design.ts';
import { nominalDisturbances } from '../design/operating-points.ts';
import { Network } from '../model/network.ts';
import { designed } from '../testing/models.ts';
import { randomModel } from '../testing/random-model.ts';
import { forSeeds, largestDifference } from '../testing/seeds.ts';
import { StateObserver } from './observer.ts';

it("the observer's error goes to zero under any inputs, with measurements missing at first (Theorem 6)", () => {
  forSeeds(10, (seed, random) => {
    const design = loadDesign(designed(randomModel(seed)));
    const { model } = design;
    const [network, observer] = [new Network(model), new StateObserver(design)];
    const offset = random.normals(model.p, 0.3);
    const [x, next, y, d] = [
      random.normals(model.n),
      model.bx,
      model.by,
      nominalDisturbances(model),
    ].map((values) => Float64Array.from(values));
    for (let k = 0; k < 400; k++) {
      const u = Float64Array.from(model.inputs, () => random.uniform());
      network.output(x, y);
      observer.measure(y.map((value, i) => (k < 5 ? NaN : value + offset[i])));
      observer.advance(u, d);
      network.step(x, u, d, next);
      x.set(next);
    }
    expect(largestDifference(observer.eta, [...x, ...offset])).toBeLessThan(1e-8);
  });
});
