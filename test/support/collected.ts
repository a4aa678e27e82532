import { setImmediate as nextTask } from 'node:timers/promises';

/** Whether forced collection frees the target. A WeakRef holds its target until the task ends. */
export async function isCollected(ref: WeakRef<object>) {
  for (let round = 0; round < 5; round++) {
    await nextTask();
    globalThis.gc();
    if (ref.deref() === undefined) return true;
  }
  return false;
}
