import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { designSchema } from '../../shared/formats/design.ts';
import { modelSchema } from '../../shared/formats/model.ts';
import { scenarioSchema } from '../../shared/formats/scenario.ts';
import { specSchema } from '../../shared/formats/spec.ts';
import { verifyTrainingCertificate } from '../engine/certificates/verify.ts';
import { loadDesign } from '../engine/design/design.ts';
import { simulate } from '../engine/simulation/simulate.ts';
import { designed } from '../engine/testing/models.ts';
import { fixturePath } from '../testing/paths.ts';
import { readDocument } from './documents.ts';
import { checkSetpoint, verifyDesign } from './verification.ts';

// These files are what users stored with version 1. Never edit them: migrate instead.
const SCHEMAS = {
  model: modelSchema,
  spec: specSchema,
  design: designSchema,
  scenario: scenarioSchema,
};
const pathOf = (kind) => fixturePath(`version-1/${kind}.json`);
const open = (kind) => readDocument(SCHEMAS[kind], pathOf(kind));

describe('files of version 1', () => {
  it.each(Object.keys(SCHEMAS))('a %s opens with every key', async (kind) => {
    expect(await open(kind)).toMatchObject(JSON.parse(readFileSync(pathOf(kind), 'utf8')));
  });

  it('keep their certificates', async () => {
    const design = await open('design');
    expect([verifyDesign(design).ok, verifyTrainingCertificate(await open('model')).ok]).toEqual([
      true,
      true,
    ]);
    expect(checkSetpoint(design, [12.5, 13]).gamma).toBeGreaterThan(0);
  });

  it('still design and run', async () => {
    expect(designed((await open('design')).model, await open('spec')).R).toEqual(
      (await open('spec')).R,
    );
    const { scores } = simulate(
      loadDesign(designed(await open('model'))),
      await open('scenario'),
      'static',
    );
    expect(scores.violations.input).toBe(0);
    expect(scores.outputs[0].overshoot).toBeLessThan(20);
  });

  it('are told apart from those of a newer Velform', async () => {
    expect(
      modelSchema.safeParse({ ...(await open('model')), version: 99 }).error.message,
    ).toContain('upgrade Velform');
  });
});
