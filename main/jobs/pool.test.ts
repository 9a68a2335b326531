import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { CancelledError } from '../../shared/errors.ts';
import { WorkerPool } from './pool.ts';

describe('the worker pool', () => {
  let pool;
  beforeEach(
    () => (pool = new WorkerPool(2, new URL('testing/unruly-worker.ts', import.meta.url))),
  );
  afterEach(() => pool.close());

  it.each(['throw', 'exit'])('loses only the task whose thread ends by %s', async (fault) => {
    const outcomes = await Promise.allSettled(
      ['work', fault, 'work', 'work'].map((input) => pool.run('a.task', input)),
    );
    expect(outcomes.map(({ status }) => status)).toEqual([
      'fulfilled',
      'rejected',
      'fulfilled',
      'fulfilled',
    ]);
    expect(outcomes[1].reason.message).toMatch(/thread stopped.*run it again/);
  });

  it('cancels tasks that hang or still wait, and then goes on', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, report: () => controller.abort() };
    const outcomes = await Promise.allSettled(
      [1, 2, 3].map(() => pool.run('a.task', 'hang', options)),
    );
    for (const { reason } of outcomes) expect(reason).toBeInstanceOf(CancelledError);
    expect(await pool.run('a.task', 'work')).toBeGreaterThan(0);
  });

  it("gives a task to the idle thread that has its area's code", async () => {
    const [first, second] = await Promise.all(
      ['a.task', 'b.task'].map((name) => pool.run(name, 'work')),
    );
    const later = [];
    for (const name of ['b.other', 'b.task', 'a.task']) later.push(await pool.run(name, 'work'));
    expect(later).toEqual([second, second, first]);
  });
});
