import { parentPort } from 'node:worker_threads';
import { toPlainError } from '../../shared/errors.ts';
import type { TaskRequest, WorkerMessage } from './messages.ts';
import { runTask } from './tasks.ts';

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ name, input }: TaskRequest) => {
  runTask(name, input, (progress) => send({ type: 'progress', progress }))
    .then((output) => send({ type: 'done', output }))
    .catch((error: unknown) => send({ type: 'failed', error: toPlainError(error) }));
});
