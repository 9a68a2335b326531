import { expect, it } from 'vitest';
import { verifyTrainingCertificate } from '../engine/certificates/verify.ts';
import { dataOf, valveTest } from '../engine/identification/testing/plants.ts';
import { WorkerPool } from '../jobs/pool.ts';
import { hasPublicData, NO_PUBLIC_DATA } from '../testing/paths.ts';
import { loadPublicPlant } from '../testing/public-plants.ts';
import { withWorkers } from './context.ts';
import { designController } from './design.ts';
import { identifyModel } from './identification.ts';

const data = dataOf([valveTest({ samples: 150 })]);

it('gives the same model for a seed on any number of threads, and another for another seed', async () => {
  const [one, two] = [new WorkerPool(1), new WorkerPool(2)];
  const search = (pool, seed) => identifyModel(data, { states: 2, neurons: 1, seed }, { pool });
  try {
    const first = await search(one, 5);
    expect(await search(two, 5)).toEqual(first);
    expect((await search(one, 6)).model.At).not.toEqual(first.model.At);
  } finally {
    await Promise.all([one.close(), two.close()]);
  }
});

it('refuses a size past its limit before any work', async () => {
  await expect(identifyModel(data, { neurons: 17 }, {})).rejects.toThrow(/"neurons".*16/);
});

it('reaches 0.40 V on the Cascaded Tanks with defaults, and takes a certified design', async ({
  skip,
}) => {
  skip(!hasPublicData, NO_PUBLIC_DATA);
  await withWorkers({}, async (context) => {
    const { model } = await identifyModel(
      await loadPublicPlant('cascaded-tanks', context),
      {},
      context,
    );
    expect(model.training.test.rmse[0]).toBeLessThanOrEqual(0.4);
    expect(verifyTrainingCertificate(model).ok).toBe(true);
    expect((await designController(model, {}, context)).ok).toBe(true);
  });
});
