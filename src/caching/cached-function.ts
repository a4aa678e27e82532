import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { controlsOf } from './controls.js';
import { fastCall } from './fast-call.js';
import { Store } from './store.js';

export function cachedFunction(fn: Callable, settings: CacheSettings, visible: number): Callable {
  const store = new Store(settings, visible);
  const plain = (...args: unknown[]) => store.apply(fn, undefined, args);
  const simple = visible && settings.maxSize && !settings.key && settings.ttlMs === Infinity;
  return withOwnMethods(imitate(simple ? fastCall(store, fn, visible, plain) : plain, fn), controlsOf(store));
}
