// A worker that does what its input says, well or badly.
import { parentPort, threadId } from 'node:worker_threads';
import type { TaskRequest, WorkerMessage } from '../messages.ts';

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ input }: TaskRequest) => {
  if (input === 'throw') throw new Error('a fault');
  if (input === 'exit') process.exit(7);
  send({ type: 'progress', progress: { fraction: 0, message: 'Started' } });
  if (input === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  send({ type: 'done', output: threadId });
});
