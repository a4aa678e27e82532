import { decorateMember, isClassSyntax, isDecoratorCall, memberKind } from '../support/decorators.js';
import { checkFunction } from '../support/errors.js';
import type { Callable } from '../support/types.js';
import { type CacheApi, type CacheSettings, cacheSettings } from './cache-options.js';
import { cachedFunction } from './cached-function.js';
import { cachedMethod } from './members/cached-method.js';

/** Every call form of `lruCache` and `cache`: with a function, with options alone, or as a bare decorator. */
export function applyCache(api: CacheApi, args: unknown[]): unknown {
  if (isDecoratorCall(args)) return wrap(api, args, cacheSettings(api, undefined));
  if (args.length > 1 || typeof args[0] === 'function' || (args.length && args[0] === undefined)) {
    return wrap(api, [args[0]], cacheSettings(api, args[1]));
  }
  const settings = cacheSettings(api, args[0]);
  return (...target: unknown[]) => wrap(api, target, settings);
}

function wrap(api: string, args: unknown[], settings: CacheSettings): unknown {
  if (isDecoratorCall(args)) {
    const kind = memberKind(args) === 'getter' ? 'getter' : 'method';
    return decorateMember(api, kind, args, (member, name) => cachedMethod(member, name, settings, kind));
  }
  const fn = args[0] as Callable;
  checkFunction(api, 'fn', fn);
  if (isClassSyntax(fn)) {
    throw new TypeError(`${api}: cannot decorate the class '${fn.name}'; put it on a method`);
  }
  return cachedFunction(fn, settings);
}
