// The whole cache. User code (the function, `key`, `now`, hooks) may re-enter at any call, so each step
// does all its asking first, and then changes the entries.
import { visibleArguments } from '../caching/calls/visible-arguments.js';
import { plainPromise } from '../caching/promises.js';
import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import { snapshot } from '../protocol/snapshot.js';
import { cacheEpoch } from '../support/cache-epoch.js';
import type { Callable } from '../support/types.js';
import { areAlike, type CallKey, callKey, withoutLastUndefined } from './call-key.js';
import { Entries, type Entry } from './entries.js';
import type { Settings } from './settings.js';

/** A miss whose function has not returned yet. */
interface Run {
  readonly key: CallKey;
  isInvalidated: boolean;
}

export function memoize({ api, fn, maxSize, key, ttlMs, now }: Settings): Callable {
  const visible = visibleArguments(fn);
  const epoch = cacheEpoch();
  const runs: Run[] = [];
  const entries = new Entries(maxSize);
  let seenEpoch = epoch.count;
  let hits = 0;
  let misses = 0;

  function cached(...args: unknown[]): unknown {
    const values = keyValues(args);
    tidy();
    const wanted = callKey(values);
    const entry = entries.find(wanted);
    if (entry) {
      entries.touch(entry);
      hits++;
      return entry.result;
    }
    // The key is copied first, since the function or the caller may change the arguments.
    const run = { key: { ...wanted, values: values.map(snapshot) }, isInvalidated: false };
    misses++;
    runs.push(run);
    try {
      const result = plainPromise(fn(...args));
      return result instanceof Promise ? keepPromise(run, result) : keepValue(run, result);
    } finally {
      runs.pop();
    }
  }

  /** With a `maxSize` of 0 no key is made, so any argument will do. */
  function countOnly(...args: unknown[]): unknown {
    tidy();
    misses++;
    return plainPromise(fn(...args));
  }

  function keyValues(args: unknown[]): unknown[] {
    if (key) return [key(...args)];
    // A function that sees only its parameters cannot tell a last `undefined` from none.
    return visible === Infinity ? args : withoutLastUndefined(args.slice(0, visible));
  }

  /** As in CPython, a function that empties its own cache is still stored. */
  function keepValue(run: Run, value: unknown): unknown {
    const time = tidy();
    const rival = entries.find(run.key);
    // A recursive call has stored this key. CPython keeps that entry, unless the cache is unbounded.
    if (rival && (maxSize < Infinity || rival.result instanceof Promise)) return value;
    if (rival) entries.remove(rival);
    if (ttlMs > 0) entries.add(run.key, value, time + ttlMs);
    return value;
  }

  /** Calls share the promise while it is pending. Its lifetime starts when it fulfils. */
  function keepPromise(run: Run, promise: Promise<unknown>): Promise<unknown> {
    tidy();
    const rival = entries.find(run.key);
    let entry: Entry | undefined;
    const forget = (error: unknown): never => {
      if (entry) entries.remove(entry);
      throw error;
    };
    // Being derived, the promise that callers get settles only after the cache has been updated.
    const shared = promise.then((value) => {
      try {
        const time = tidy();
        if (entry) entries.expireAt(entry, time + ttlMs);
        return value;
      } catch (error) {
        return forget(error);
      }
    }, forget);
    if (!rival && !run.isInvalidated) entry = entries.add(run.key, shared);
    return shared;
  }

  /** Before each use: drops what should be gone by now, and gives the time. */
  function tidy(): number {
    if (seenEpoch !== epoch.count || entries.isTorn) cacheClear();
    if (ttlMs === Infinity) return 0;
    const time = now();
    if (!Number.isFinite(time)) throw new TypeError(`${api}: now must return a number of milliseconds`);
    entries.removeExpired(time);
    return time;
  }

  function cacheInfo() {
    tidy();
    return { hits, misses, maxSize: maxSize < Infinity ? maxSize : null, currSize: entries.size };
  }

  function cacheClear(): void {
    for (const run of runs) run.isInvalidated = true;
    entries.clear();
    seenEpoch = epoch.count;
    hits = 0;
    misses = 0;
  }

  function cacheDelete(...args: unknown[]): boolean {
    if (maxSize === 0) return false;
    const doomed = callKey(keyValues(args));
    tidy();
    for (const run of runs) run.isInvalidated ||= areAlike(run.key, doomed);
    const found = entries.findAlike(doomed);
    for (const entry of found) entries.remove(entry);
    return found.length > 0;
  }

  const wrapper = imitate(maxSize === 0 ? countOnly : cached, fn);
  return withOwnMethods(wrapper, { cacheInfo, cacheClear, cacheDelete });
}
