import { isClassSyntax, isDecoratorCall } from '../support/decorators.js';
import { checkFunction, checkInteger, wrongType } from '../support/errors.js';
import type { Callable } from '../support/types.js';

/** A function and its options, checked and with the defaults filled in. `Infinity` is no limit. */
export interface Settings {
  readonly api: 'cache' | 'lruCache';
  readonly fn: Callable;
  readonly maxSize: number;
  readonly key: Callable | undefined;
  readonly ttlMs: number;
  readonly now: () => number;
}

export function checkedSettings(api: Settings['api'], args: unknown[]): Settings {
  const refusal = (what: string) =>
    new TypeError(`${api}: 'pyfunctools/mini' takes no ${what}; import from 'pyfunctools'`);

  const [fn, options = {}] = args as [Callable, Partial<Settings>?];
  // `@lruCache()` and `@lruCache(options)` start with a call that has no function.
  const lacksFunction = args.length === 0 || (args.length === 1 && typeof fn === 'object');
  if (lacksFunction || isDecoratorCall(args) || (typeof fn === 'function' && isClassSyntax(fn))) {
    throw refusal(`decorator form, only ${api}(fn, options)`);
  }
  checkFunction(api, 'fn', fn);
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw wrongType(api, 'options', 'an object', options);
  }
  for (const name in options) {
    if (!['maxSize', 'key', 'ttlMs', 'now'].includes(name)) throw refusal(`option '${name}'`);
  }
  if (api === 'cache' && options.maxSize !== undefined) {
    throw new TypeError("cache: unknown option 'maxSize'; use lruCache");
  }

  const { maxSize = api === 'cache' ? null : 128, key, ttlMs = Infinity, now } = options;
  if (maxSize !== null) checkInteger(api, 'maxSize', maxSize);
  if (key !== undefined) checkFunction(api, 'key', key);
  if (now !== undefined) checkFunction(api, 'now', now);
  if (typeof ttlMs === 'function') throw refusal('function as ttlMs');
  if (typeof ttlMs !== 'number') throw wrongType(api, 'ttlMs', 'a number', ttlMs);
  if (!(ttlMs >= 0)) throw new RangeError(`${api}: ttlMs must be 0 or more, not ${ttlMs}`);
  // Taken off its object, `performance.now` would throw.
  const clock = !now || now === globalThis.performance?.now ? () => performance.now() : now;
  return { api, fn, maxSize: Math.max(maxSize ?? Infinity, 0), key, ttlMs, now: clock };
}
