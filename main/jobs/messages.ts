import type { PlainError } from '../../shared/errors.ts';
import type { Progress } from '../../shared/progress.ts';
import type { TaskName } from './tasks.ts';

export interface TaskRequest {
  name: TaskName;
  input: unknown;
}

export type WorkerMessage =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; error: PlainError };
