import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../testing/paths.ts';
import { experimentLog, readCaseStudy, rolesOf } from './case-studies.ts';
import { withWorkers } from './context.ts';
import { designController } from './design.ts';
import { identifyModel } from './identification.ts';
import { loadPlantData } from './logs.ts';
import { simulateLoop } from './simulation.ts';

/** The whole job on a simulated plant. The quick search stands in for the default, to save time. */
function closeLoop(study) {
  return withWorkers({}, async (context) => {
    using folder = scratchFolder();
    writeFileSync(folder.path('log.csv'), await experimentLog(study, context));
    const { data } = await loadPlantData([folder.path('log.csv')], rolesOf(study), context);
    const { model } = await identifyModel(data, { effort: 'quick' }, context);
    const { design } = await designController(model, study.spec, context);
    const { scores } = await simulateLoop(
      { design, scenario: study.scenario, controller: 'mpc' },
      context,
    );
    expect(scores.violations).toMatchObject({ input: 0, move: 0 });
    return { model, offset: Math.max(...scores.outputs.map(({ offset }) => offset)) };
  });
}

describe('from log to loop, there is no offset', () => {
  it('with an empty spec, on a pH plant with other flows and another tank', async () => {
    const ph = await readCaseStudy('ph');
    const { offset } = await closeLoop({
      experiment: { ...ph.experiment, ranges: { q3: { min: 9, max: 12.4 } }, seed: 4 },
      spec: {},
      scenario: {
        ...ph.scenario,
        initialInputs: { q3: 11 },
        parameters: { q1: 12, q2: 0.7, A: 150, Cv: 3.2 },
      },
    });
    expect(offset).toBeLessThan(0.001);
  });

  it.each(['quadruple-tank', 'quadruple-tank-nmp'])(
    'on the %s, after steps and a leak',
    async (name) => {
      expect((await closeLoop(await readCaseStudy(name))).offset).toBeLessThan(0.01);
    },
  );

  it('on the steam heater, whose dead times are found', async () => {
    const { model, offset } = await closeLoop(await readCaseStudy('steam-heater'));
    expect(Math.abs(model.delays.steam - 8) + Math.abs(model.delays.feed - 10)).toBeLessThanOrEqual(
      1,
    );
    expect(offset).toBeLessThan(0.01);
  });
});
