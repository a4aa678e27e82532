import { decorateMember, isClassSyntax, isDecoratorCall } from '../support/decorators.js';
import { checkFunction } from '../support/errors.js';
import type { Callable } from '../support/types.js';
import { type CacheSettings, cacheSettings } from './cache-options.js';
import { cachedFunction } from './cached-function.js';
import { cachedMethod } from './cached-method.js';
import { visibleArguments } from './visible-arguments.js';

/** Every call form of `lruCache` and `cache`: with a function, with options alone, or as a bare decorator. */
export function applyCache(api: 'cache' | 'lruCache', args: unknown[]): unknown {
  if (isDecoratorCall(args)) return wrap(api, args, cacheSettings(api, undefined));
  if (args.length > 1 || typeof args[0] === 'function' || (args.length && args[0] === undefined)) {
    return wrap(api, [args[0]], cacheSettings(api, args[1]));
  }
  const settings = cacheSettings(api, args[0]);
  return (...target: unknown[]) => wrap(api, target, settings);
}

function wrap(api: string, args: unknown[], settings: CacheSettings): unknown {
  // `key` may look at arguments that the function ignores.
  const visible = (fn: Callable) => (settings.key ? Infinity : visibleArguments(fn));
  if (isDecoratorCall(args)) {
    return decorateMember(api, 'method', args, (method) => cachedMethod(method, settings, visible(method)));
  }
  const fn = args[0] as Callable;
  checkFunction(api, 'fn', fn);
  if (isClassSyntax(fn)) {
    throw new TypeError(`${api}: cannot decorate the class '${fn.name}'; put it on a method`);
  }
  return cachedFunction(fn, settings, visible(fn));
}
