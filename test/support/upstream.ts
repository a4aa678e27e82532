import { setImmediate as nextTask } from 'node:timers/promises';
import { lruCache } from 'pyfunctools';

/** A cache over a source whose loads the test settles, with a clock that it sets and a log of the callbacks. */
export function cachedUpstream(options) {
  const clock = { now: 0 };
  const loads = [];
  const errors = [];
  const evicted = [];
  const load = (_key) =>
    new Promise((resolve, reject) => {
      // Each resolves once the cache has taken the outcome in.
      loads.push({ fulfil: (value) => nextTask(resolve(value)), fail: (error) => nextTask(reject(error)) });
    });
  const cached = lruCache(load, {
    now: () => clock.now,
    onError: (error) => errors.push(error),
    onEvict: (...eviction) => evicted.push(eviction),
    ...options,
  });
  /** Makes a call that misses, and fulfils its load. */
  async function fill(key, value) {
    const call = cached(key);
    await loads.at(-1).fulfil(value);
    return call;
  }
  return { cached, clock, loads, errors, evicted, fill };
}
