import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixturePath } from '../../testing/paths.ts';
import { matFile } from '../testing/mat-writer.ts';
import { parseModel } from './read-model.ts';

const ARRAYS = {
  A: [
    [0.5, 0.1],
    [0, 0.8],
  ],
  B: [[1], [0.5]],
  C: [[1, 0]],
  Bs: [
    [0.1, 0],
    [0, 0.2],
  ],
  At: [
    [1, 0],
    [0, 1],
  ],
  Bt: [[2], [0]],
  Bts: [
    [0.1, 0.3],
    [-0.2, 0],
  ],
};
const fromMat = (variables, form) => parseModel(matFile(variables, form), 'm.mat');
const fromJson = (json) => parseModel(Buffer.from(JSON.stringify(json)), 'm.json');

test('reads a MAT file written by SciPy as the model that it was made from', () => {
  const [json, mat] = ['ph-model.json', 'matlab/ph-model.mat'].map((name) =>
    parseModel(readFileSync(fixturePath(name)), name),
  );
  expect(mat).toEqual({ model: { ...json.model, vLo: undefined, vHi: undefined }, warnings: [] });
});

test.each([{}, { compress: true }, { bigEndian: true }])('reads bare arrays, with %j', (form) => {
  const { model, warnings } = fromMat(ARRAYS, form);
  expect(model).toMatchObject({
    ...ARRAYS,
    sampleTime: 1,
    inputs: [{ name: 'u', offset: 0, span: 1 }],
  });
  expect(warnings.join()).toMatch(/no sample time.*tanh.*no range/);
});

test('reads JSON as MATLAB writes it, with its vectors flat', () => {
  const json = {
    ...ARRAYS,
    B: [1, 0.5],
    C: [1, 0],
    Bt: [2, 0],
    Ts: 4,
    activation: ['tanh', 'atan'],
  };
  expect(fromJson(json).model).toMatchObject({
    ...ARRAYS,
    sampleTime: 4,
    activation: ['tanh', 'atan'],
  });
});

test('reads a linear model', () => {
  expect(fromMat({ A: 0.9, B: 0.1, C: 1, D: 0 }).model).toMatchObject({ A: [[0.9]], At: [] });
});

test('takes the ranges from the data that comes with the model', () => {
  const arrays = { A: 0, B: 1, C: 1, Bs: 0, At: 0, Bt: 2, Bts: 0 };
  const { model } = fromMat({
    ...arrays,
    u_mean: 10,
    u_std: 5,
    u: [[5], [20], [10]],
    y: [[1, 4, 2]],
  });
  expect(model).toMatchObject({
    vLo: [-2],
    vHi: [4],
    inputs: [{ min: 5, max: 20 }],
    outputs: [{ min: 1, max: 4 }],
  });
});

test.each([
  [{ Bt: undefined }, /"Bt" is missing/],
  [{ B: [[1], [2], [3]] }, /"B" is 3×1.*2×1/],
  [{ C: [[1, NaN]] }, /"C" holds NaN/],
  [{ D: 1 }, /"D" is not zero/],
  [{ A: 'eye(2)' }, /"A" is text/],
  [
    {
      Bts: [
        [2, 0],
        [0, 2],
      ],
    },
    /not well posed/,
  ],
  [{ activation: 'relu' }, /"relu".*Assumption 1/],
  [{ old: ARRAYS }, /holds both "Bs" and "old.Bs"/],
])('refuses %j with the cause', (change, cause) => {
  const variables = Object.entries({ ...ARRAYS, ...change }).filter(
    ([, value]) => value !== undefined,
  );
  expect(() => fromMat(Object.fromEntries(variables))).toThrow(cause);
});

test('says how to save a v7.3 or v4 file as v7', () => {
  expect(() => parseModel(Buffer.from('MATLAB 7.3 MAT-file'.padEnd(600)), 'm.mat')).toThrow(
    /v7\.3.*'-v7'/,
  );
  expect(() => parseModel(Buffer.alloc(40), 'm.mat')).toThrow(/'-v7'/);
});
