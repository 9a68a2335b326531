import { ignoreProgress } from '../../shared/progress.ts';
import { runTask, type TaskName } from '../jobs/tasks.ts';
import type { JobContext } from '../services/context.ts';

/** A job's context whose tasks run on the test's own thread, as if on a pool of this size. */
export function inProcess(size = 1): JobContext {
  const run = (name: TaskName, input: unknown): Promise<unknown> =>
    runTask(name, input, ignoreProgress);
  return { pool: { size, run } } as unknown as JobContext;
}
