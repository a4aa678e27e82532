import type { PolicySettings } from '../cache-options.js';

/** The time by the `now` option. */
export function readClock({ api, now }: PolicySettings): number {
  let time: unknown;
  try {
    time = now();
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new TypeError(`${api}: now threw, and it gets no this; for a method, write () => clock.now()`, {
      cause,
    });
  }
  if (typeof time === 'number' && Number.isFinite(time)) return time;
  throw new TypeError("the cache's now option must return a number of milliseconds");
}
