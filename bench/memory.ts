import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The heap and the array buffers that are still in use after a full collection. */
export function liveBytes(): number {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  // Twice, because buffers are freed only after the first.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
