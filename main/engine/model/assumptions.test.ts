import { describe, expect, it } from 'vitest';
import { Matrix } from '../linalg/matrix.ts';
import { phModel, phModelWithoutBias } from '../testing/models.ts';
import { randomModel } from '../testing/random-model.ts';
import { gainKeepsSign, meetsLemma1, requireWellPosed } from './assumptions.ts';
import { loadModel } from './model.ts';
import { globalSector } from './sector.ts';

describe('Lemma 1', () => {
  it.each([
    [
      [
        [0, 0],
        [50, 0],
      ],
      true,
    ],
    [
      [
        [0, 10],
        [0.05, 0],
      ],
      true,
    ],
    [
      [
        [-3, 4],
        [-4, -3],
      ],
      true,
    ],
    [
      [
        [0, 2],
        [2, 0],
      ],
      false,
    ],
    [
      [
        [1.2, 0],
        [0, 0],
      ],
      false,
    ],
  ])('on %j is %s', (Bts, holds) => {
    expect(meetsLemma1(new Matrix(Bts))).toBe(holds);
  });

  it('refuses an ill-posed layer by name', () => {
    const model = loadModel({
      ...randomModel(1, { nu: 2 }),
      Bts: [
        [0, 2],
        [2, 0],
      ],
    });
    expect(() => requireWellPosed(model)).toThrow(/not well posed.*lower-triangular/);
  });
});

it('Assumption 2 holds globally for the pH model with biases, and fails for the one without', () => {
  const verdicts = [phModel(), phModelWithoutBias()]
    .map(loadModel)
    .map((model) => gainKeepsSign(model, globalSector(model.activations).slopes));
  expect(verdicts).toEqual(['holds', 'fails']);
});
