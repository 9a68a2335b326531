import type { JobState } from '../../../shared/api/app.ts';
import type { ReportProgress } from '../../../shared/progress.ts';

export interface ListedJob extends Disposable {
  report: ReportProgress;
}

/** The running jobs, as every window shows them. */
export class JobList {
  readonly #jobs = new Map<number, { state: JobState; controller: AbortController }>();
  readonly #onChange: (jobs: JobState[]) => void;
  #lastId = 0;

  constructor(onChange: (jobs: JobState[]) => void) {
    this.#onChange = onChange;
  }

  list(): JobState[] {
    return [...this.#jobs.values()].map(({ state }) => state);
  }

  /** Lists a job until it is disposed of. */
  add(title: string, controller: AbortController): ListedJob {
    const id = ++this.#lastId;
    const state = { id, title, fraction: 0, message: 'Starting' };
    this.#jobs.set(id, { state, controller });
    this.#onChange(this.list());
    return {
      report: ({ fraction, message }) => {
        Object.assign(state, { fraction, message });
        this.#onChange(this.list());
      },
      [Symbol.dispose]: () => {
        this.#jobs.delete(id);
        this.#onChange(this.list());
      },
    };
  }

  cancel(id: number): void {
    this.#jobs.get(id)?.controller.abort();
  }
}
