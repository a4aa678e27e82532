import { type KeyRules, keyRules, type MatchBy } from '../keys/key-rules.js';
import { cacheEpoch, type Epoch } from '../support/cache-epoch.js';
import { checkInteger, wrongType } from '../support/errors.js';
import { checkOptions, type OptionTypes } from '../support/options.js';
import { checkedTags } from '../support/tag-log.js';
import type { Callable } from '../support/types.js';

export type CacheApi = 'cache' | 'lruCache';

/** The options, once each is known to be of its type. */
interface Options {
  maxSize?: number | null;
  typed?: boolean;
  by?: MatchBy;
  key?: Callable;
  arity?: number;
  scope?: () => unknown;
  ttlMs?: number | Callable;
  staleMs?: number;
  pendingTtlMs?: number;
  now?: () => unknown;
  maxWeight?: number;
  weigh?: Callable;
  onEvict?: Callable;
  onError?: (error: unknown) => unknown;
  isolate?: boolean;
  tags?: unknown;
  name?: string;
  onEvent?: Callable;
  waitUntil?: Callable;
}

/** A cache's options, checked and with the defaults filled in. */
export interface CacheSettings {
  /** `Infinity` for no bound. */
  readonly maxSize: number;
  readonly typed: boolean;
  readonly rules: KeyRules;
  readonly epoch: Epoch;
  readonly key: Callable | undefined;
  readonly arity: number | undefined;
  readonly scope: (() => unknown) | undefined;
  /** Absent unless one of them is used. */
  readonly policies: PolicySettings | undefined;
}

/** The options that follow each entry or each call. `Infinity` is no limit. */
export interface PolicySettings {
  readonly api: CacheApi;
  readonly ttlMs: number | Callable;
  readonly staleMs: number;
  readonly pendingTtlMs: number;
  readonly now: () => unknown;
  readonly maxWeight: number;
  readonly weigh: Callable | undefined;
  readonly onEvict: Callable | undefined;
  readonly onError: ((error: unknown) => unknown) | undefined;
  readonly isolate: boolean;
  readonly tags: readonly string[] | Callable | undefined;
  readonly name: string | undefined;
  readonly onEvent: Callable | undefined;
  readonly waitUntil: Callable | undefined;
}

const TYPES: OptionTypes = {
  typed: 'boolean',
  by: 'string',
  key: 'function',
  arity: 'number',
  scope: 'function',
  ttlMs: 'any',
  staleMs: 'number',
  pendingTtlMs: 'number',
  now: 'function',
  maxWeight: 'number',
  weigh: 'function',
  onEvict: 'function',
  onError: 'function',
  isolate: 'boolean',
  tags: 'any',
  name: 'string',
  onEvent: 'function',
  waitUntil: 'function',
};

const defaults: { [api in CacheApi]?: CacheSettings } = {};

export function cacheSettings(api: CacheApi, given: unknown): CacheSettings {
  if (given !== undefined) return settingsFrom(api, given);
  defaults[api] ??= settingsFrom(api, {});
  return defaults[api];
}

function settingsFrom(api: CacheApi, given: unknown): CacheSettings {
  const options: Options = given ?? {};
  if (api === 'cache' && options.maxSize !== undefined) {
    throw new TypeError("cache: unknown option 'maxSize'; use lruCache");
  }
  checkOptions(api, given, api === 'cache' ? TYPES : { maxSize: 'any', ...TYPES });
  checkValues(api, options);
  checkPairs(api, options);
  const defaultSize = api === 'cache' || options.weigh ? null : 128;
  const { maxSize = defaultSize, typed = false, by = 'value', key, arity, scope } = options;
  return {
    maxSize: Math.max(maxSize ?? Infinity, 0),
    typed,
    rules: keyRules(by, typed),
    epoch: cacheEpoch(),
    key: limited(key, arity),
    arity,
    scope,
    policies: policySettings(api, options),
  };
}

function policySettings(api: CacheApi, options: Options): PolicySettings | undefined {
  const { ttlMs = Infinity, staleMs = 0, pendingTtlMs = Infinity, maxWeight = Infinity } = options;
  const { weigh, onEvict, onError, isolate = false, name, onEvent, waitUntil } = options;
  const tags = tagsOption(api, options.tags);
  const isTimed = ttlMs !== Infinity || pendingTtlMs !== Infinity;
  if (!(isTimed || weigh || onEvict || isolate || tags || onEvent || waitUntil)) return undefined;
  // Taken off its object, `performance.now` would throw.
  const now = !options.now || options.now === globalThis.performance?.now ? defaultClock : options.now;
  return {
    api,
    ttlMs,
    staleMs,
    pendingTtlMs,
    now,
    maxWeight,
    weigh,
    onEvict,
    onError,
    isolate,
    tags,
    name,
    onEvent,
    waitUntil,
  };
}

function tagsOption(api: CacheApi, tags: unknown): PolicySettings['tags'] {
  if (tags === undefined || typeof tags === 'function') return tags as Callable | undefined;
  return checkedTags(api, 'tags must be a function or', tags);
}

function defaultClock(): number {
  return performance.now();
}

function checkValues(api: CacheApi, options: Options): void {
  const { maxSize, by, arity, ttlMs, pendingTtlMs } = options;
  if (maxSize != null) checkInteger(api, 'maxSize', maxSize);
  if (arity !== undefined) checkInteger(api, 'arity', arity);
  if (by !== undefined && !['value', 'eq', 'identity'].includes(by)) {
    throw new TypeError(`${api}: by must be 'value', 'eq' or 'identity', not '${by}'`);
  }
  if (!['undefined', 'number', 'function'].includes(typeof ttlMs)) {
    throw wrongType(api, 'ttlMs', 'of type number or function', ttlMs);
  }
  for (const name of ['arity', 'ttlMs', 'staleMs', 'maxWeight'] as const) {
    const value = options[name];
    if (typeof value === 'number' && !(value >= 0)) {
      throw new RangeError(`${api}: ${name} must be 0 or more, not ${value}`);
    }
  }
  if (pendingTtlMs !== undefined && !(pendingTtlMs > 0)) {
    throw new RangeError(`${api}: pendingTtlMs must be more than 0, not ${pendingTtlMs}`);
  }
}

function checkPairs(api: CacheApi, options: Options): void {
  const needs = (name: keyof Options, other: keyof Options, reason: string) => {
    if (options[name] !== undefined && options[other] === undefined) {
      throw new TypeError(`${api}: ${name} needs ${other}, ${reason}`);
    }
  };
  needs('staleMs', 'ttlMs', 'after which a value is stale');
  needs('maxWeight', 'weigh', 'which gives the weight of a value');
  needs('weigh', 'maxWeight', 'the bound on the sum of the weights');
  if (options.isolate && options.by === 'identity') {
    throw new TypeError(
      `${api}: isolate copies the arguments, which by: 'identity' says not to do; drop one`,
    );
  }
}

/** `arity` applies before `key`. */
function limited(key: Callable | undefined, arity: number | undefined): Callable | undefined {
  if (key === undefined || arity === undefined) return key;
  return function (...args) {
    return key.apply(this, args.slice(0, arity));
  };
}
