import { describe, expect, it } from 'vitest';
import { phDesign, phModel, phScenario } from '../engine/testing/models.ts';
import { testWorkbench } from '../testing/workbench.ts';

const saveModel = ({ project }) =>
  project.save({ kind: 'model', name: 'pH', content: { model: phModel() } }).id;

describe('designs in the workbench', () => {
  it('are previewed, stored with the settings as given, and replayed', async () => {
    await using bench = testWorkbench();
    const model = saveModel(bench);
    const [calm, fast] = await Promise.all(
      [0, 1].map((speed) => bench.api.call('designs.preview', { model, spec: { speed } })),
    );
    expect(fast.run.scores.outputs[0].iae).toBeLessThan(calm.run.scores.outputs[0].iae);
    expect(fast.run.certified).not.toContain(true);

    const { item } = await bench.api.call('designs.create', { model, spec: { speed: 0.7 } });
    expect(await bench.api.call('designs.brief', { id: item.id })).toMatchObject({
      modelId: model,
      spec: { speed: 0.7 },
    });
    expect((await bench.api.call('designs.view', { id: item.id })).review.headline).toBe(
      item.summary,
    );

    const order = {
      designs: [item.id],
      controllers: ['mpc', 'pi'],
      scenario: { ...phScenario(), duration: 900 },
      name: 'Short',
    };
    const [first] = await bench.api.call('replay.run', order);
    await bench.api.call('replay.run', order);
    expect(
      bench.project
        .items()
        .map(({ kind }) => kind)
        .join(' '),
    ).toBe('model design scenario run run run run');
    const [{ run }] = await bench.api.call('replay.load', { ids: [first.id] });
    expect(run.details.plannedU[0][45 * run.details.horizon]).toBeCloseTo(run.u[0][45], 5);
  });

  it('store nothing when a design or a run fails', async () => {
    await using bench = testWorkbench();
    const model = saveModel(bench);
    const design = bench.project.save({
      kind: 'design',
      name: 'pH',
      content: { design: phDesign() },
      parents: [model],
    }).id;
    const failed = await bench.api.call('designs.create', {
      model,
      spec: { limits: { pH: { min: 11, max: 12 } } },
    });
    expect(failed.diagnosis.cause).toBe('no-room');
    const order = {
      designs: [design],
      controllers: ['mpc'],
      scenario: { ...phScenario(), plant: 'boiler' },
      name: 'Wrong',
    };
    await expect(bench.api.call('replay.run', order)).rejects.toThrow('no plant "boiler"');
    expect(bench.project.items()).toHaveLength(2);
  });

  it('are rechecked when shown, whatever review was stored with them', async () => {
    await using bench = testWorkbench();
    const design = phDesign();
    design.observer.L[0][0] += 50;
    const review = {
      level: 'pass',
      headline: 'Certified',
      ranges: [],
      items: [],
      verification: { ok: true, checks: [] },
    };
    const { id } = bench.project.save({
      kind: 'design',
      name: 'pH',
      content: { design, review },
      parents: [saveModel(bench)],
    });
    expect((await bench.api.call('designs.view', { id })).review.level).toBe('fail');
    await expect(bench.api.call('sets.view', { id, request: {} })).rejects.toThrow(
      'fails the independent check',
    );
  });
});
