import { shallowReactive } from 'vue';
import type { CallName, InputOf, OutputOf, PartialOf } from '../../shared/api/api.ts';
import { CancelledError } from '../../shared/errors.ts';
import type { Progress } from '../../shared/progress.ts';
import { api } from '../api/api.ts';
import { explain } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';

export interface JobStatus {
  running: boolean;
  progress: Progress;
  error: string | undefined;
  cancelled: boolean;
  cancel: () => void;
}

export interface Job<N extends CallName> extends JobStatus {
  partials: PartialOf<N>[];
  result: OutputOf<N> | undefined;
  /** Never throws: it gives `undefined` if the job fails or is cancelled. */
  start: (input: InputOf<N>) => Promise<OutputOf<N> | undefined>;
  /** Forgets the last outcome. */
  reset: () => void;
}

const jobs = new Map<string, unknown>();

function createJob<N extends CallName>(name: N): Job<N> {
  const idle = {
    running: false,
    progress: { fraction: 0, message: 'Starting' },
    partials: [],
    result: undefined,
    error: undefined,
    cancelled: false,
  };
  let controller: AbortController | undefined;

  async function start(input: InputOf<N>): Promise<OutputOf<N> | undefined> {
    if (job.running) return undefined;
    controller = new AbortController();
    Object.assign(job, idle, { running: true });
    try {
      job.result = await api.call(name, input, {
        signal: controller.signal,
        onProgress: (progress) => (job.progress = progress),
        onPartial: (partial) => (job.partials = [...job.partials, partial]),
      });
    } catch (error) {
      if (error instanceof CancelledError) job.cancelled = true;
      else job.error = explain(error);
    }
    job.running = false;
    return job.result;
  }

  const job: Job<N> = shallowReactive<Job<N>>({
    ...idle,
    start,
    cancel: () => controller?.abort(),
    reset() {
      if (!job.running) Object.assign(job, idle);
    },
  });
  return job;
}

/**
 * A job's state. It outlives the screen, which finds it again on its return: there is one for
 * each call, project and `key` (such as the id of the item that is worked on).
 */
export function useJob<N extends CallName>(name: N, key?: number | string): Job<N> {
  const fullKey = JSON.stringify([useProjectStore().path, name, key]);
  if (!jobs.has(fullKey)) jobs.set(fullKey, createJob(name));
  return jobs.get(fullKey) as Job<N>;
}
