import { expect, test } from 'vitest';
import { modelSchema } from '../../../shared/formats/model.ts';
import { scenarioSchema } from '../../../shared/formats/scenario.ts';
import { loadModel } from '../model/model.ts';
import { scenarioPlant } from './mismatch.ts';

/** Its output is `gain` times the input of the sample before. */
const follower = (gain = 1, output = 'flow') =>
  modelSchema.parse({
    sampleTime: 2,
    inputs: [{ name: 'valve' }],
    outputs: [{ name: output }],
    ...{ A: [[0]], B: [[gain]], C: [[1]] },
  });

function respond(mismatch: object, inputs: number[]) {
  const scenario = scenarioSchema.parse({ duration: 10, mismatch });
  const drive = (u: number) => ({ u: [u], d: [], parameters: {} });
  const plant = scenarioPlant(loadModel(follower()), scenario).start(drive(10), 2);
  return inputs.map((u) => {
    plant.step(drive(u));
    return Number(plant.output()[0].toFixed(9));
  });
}

test('a gain scales the distance from where the input started', () => {
  expect(respond({ gain: { valve: 1.5 } }, [10, 12, 8])).toEqual([10, 13, 7]);
});

test('dead time holds the input back by whole samples', () => {
  expect(respond({ deadTime: 4.4 }, [11, 12, 13, 14])).toEqual([10, 10, 11, 12]);
});

test('a sticking valve ignores small moves and then jumps', () => {
  const asked = [10.5, 10.9, 11.2, 10.4, 10.1];
  expect(respond({ stiction: { valve: 1 } }, asked)).toEqual([10, 10, 11.2, 11.2, 10.1]);
});

test('another model takes the place of the plant', () => {
  expect(respond({ model: follower(3) }, [10, 11])).toEqual([30, 33]);
});

test('an unknown input, or a model of other signals, is refused', () => {
  expect(() => respond({ gain: { pump: 2 } }, [])).toThrow('"pump"');
  expect(() => respond({ model: follower(1, 'level') }, [])).toThrow('the same tags');
});
