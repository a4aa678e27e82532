import { checkInteger } from '../support/errors.js';
import { checkOptions, type OptionTypes } from '../support/options.js';
import type { Callable } from '../support/types.js';
import { type KeyRules, keyRules } from './key-rules.js';
import type { LruCacheOptions } from './types.js';

/** A cache's options, checked and with the defaults filled in. */
export interface CacheSettings {
  /** `Infinity` for no bound. */
  readonly maxSize: number;
  readonly typed: boolean;
  /** Whether objects match by their content. */
  readonly byValue: boolean;
  readonly rules: KeyRules;
  readonly key: Callable | undefined;
  /** `Infinity` for no lifetime. */
  readonly ttlMs: number;
  readonly now: () => number;
}

export function cacheSettings(api: 'cache' | 'lruCache', options: unknown): CacheSettings {
  const bounded = api === 'lruCache';
  const types: OptionTypes = {
    typed: 'boolean',
    by: 'string',
    key: 'function',
    ttlMs: 'number',
    now: 'function',
  };
  const given = (options ?? {}) as LruCacheOptions<unknown[]>;
  if (!bounded && given.maxSize !== undefined)
    throw new TypeError("cache: unknown option 'maxSize'; use lruCache");
  checkOptions(api, options, bounded ? { maxSize: 'any', ...types } : types);
  const { maxSize = bounded ? 128 : null, typed = false, by = 'value', key, ttlMs = Infinity } = given;
  if (maxSize !== null) checkInteger(api, 'maxSize', maxSize);
  if (!['value', 'eq', 'identity'].includes(by)) {
    throw new TypeError(`${api}: by must be 'value', 'eq' or 'identity', not '${by}'`);
  }
  if (!(ttlMs >= 0)) throw new RangeError(`${api}: ttlMs must be 0 or more, not ${ttlMs}`);
  const now = given.now ?? (() => performance.now());
  return {
    maxSize: Math.max(maxSize ?? Infinity, 0),
    typed,
    rules: keyRules(by, typed),
    byValue: by !== 'identity',
    key,
    ttlMs,
    now,
  };
}
