import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { controlsOf } from './controls.js';
import { Store } from './store.js';

export function cachedFunction(fn: Callable, settings: CacheSettings, visible: number): Callable {
  const store = new Store(settings);
  const cached = (...args: unknown[]) =>
    store.call(fn, undefined, args.length > visible ? args.slice(0, visible) : args);
  return withOwnMethods(imitate(cached, fn), controlsOf(store, visible));
}
