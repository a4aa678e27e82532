import { checkFunction, checkInteger, wrongType } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { checkedTags } from '../support/tag-log.js';
import type { Callable } from '../support/types.js';
import { type Link, linkOf } from './link.js';
import { Payloads } from './payloads.js';
import { type Report, reporter } from './report.js';
import type { Subscriptions } from './subscriptions.js';
import { tagTexts } from './tags/stamp.js';
import { isWellFormed } from './text.js';
import type { SharedCachePolicyOptions } from './types.js';

const API = 'sharedCache';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

type Options = SharedCachePolicyOptions<unknown[]>;

/** A shared cache's options, checked and with the defaults filled in. */
export interface Settings {
  readonly link: Link;
  readonly name: string;
  readonly ttlMs: number | Callable;
  readonly staleMs: number;
  /** `Infinity` for no limit, as with `arity`. */
  readonly pendingTtlMs: number;
  readonly arity: number;
  /** A fixed list is in its stored form. */
  readonly tags: readonly string[] | Callable | undefined;
  readonly key: Callable | undefined;
  readonly local: LocalSettings | undefined;
  readonly payloads: Payloads;
  readonly timeoutMs: number;
  readonly leaseMs: number;
  readonly report: Report;
  readonly onEvent: Options['onEvent'];
  readonly waitUntil: Options['waitUntil'];
}

export interface LocalSettings {
  readonly maxSize: number;
  readonly outageMs: number;
  readonly subscriptions: Subscriptions;
}

export function settingsOf(options: Options): Settings {
  if (!options) throw wrongType(API, 'options', 'an object such as { client, name, ttlMs }', options);
  if ((options as { maxSize?: unknown }).maxSize !== undefined) {
    throw new TypeError(`${API}: unknown option 'maxSize'; for a tier in memory, use local: { maxSize }`);
  }
  checkOptions(API, options, {
    client: 'any',
    name: 'string',
    ttlMs: 'any',
    staleMs: 'number',
    pendingTtlMs: 'number',
    arity: 'number',
    tags: 'any',
    local: 'object',
    key: 'function',
    codec: 'any',
    classes: 'object',
    timeoutMs: 'number',
    leaseMs: 'number',
    onError: 'function',
    onEvent: 'function',
    waitUntil: 'function',
  });
  const { client, name, ttlMs, key, onError, onEvent, waitUntil } = options;
  const { staleMs = 0, pendingTtlMs = Infinity, arity = Infinity, timeoutMs = 250, leaseMs = 5000 } = options;
  const link = linkOf(API, client);
  if (name === undefined) throw wrongType(API, 'name', 'of type string', name);
  if (!name || !isWellFormed(name)) {
    throw new RangeError(`${API}: name must be well-formed text and not empty, not ${JSON.stringify(name)}`);
  }
  if (typeof ttlMs !== 'function') {
    if (typeof ttlMs !== 'number') throw wrongType(API, 'ttlMs', 'an integer or a function', ttlMs);
    checkRange('ttlMs', ttlMs, 1);
  }
  checkRange('staleMs', staleMs, 0);
  if (pendingTtlMs !== Infinity) checkRange('pendingTtlMs', pendingTtlMs, 1, LONGEST_TIMER_MS);
  if (arity !== Infinity) checkRange('arity', arity, 0);
  checkRange('timeoutMs', timeoutMs, 1, LONGEST_TIMER_MS);
  checkRange('leaseMs', leaseMs, 1, LONGEST_TIMER_MS);
  const local = localSettingsOf(options, link);
  const payloads = payloadsOf(options);
  const report = reporter(name, onError);
  return {
    link,
    name,
    ttlMs,
    staleMs,
    pendingTtlMs,
    arity,
    tags: tagsOf(options),
    key,
    local,
    payloads,
    timeoutMs,
    leaseMs,
    report,
    onEvent,
    waitUntil,
  };
}

function tagsOf({ tags }: Options): Settings['tags'] {
  if (tags === undefined || typeof tags === 'function') return tags;
  return tagTexts(checkedTags(API, 'tags must be a function or', tags));
}

function localSettingsOf({ local }: Options, { subscriptions }: Link): LocalSettings | undefined {
  if (local === undefined) return;
  checkOptions(`${API}: local`, local, { maxSize: 'number', outageMs: 'number' });
  const { maxSize, outageMs = 0 } = local;
  checkRange('local.maxSize', maxSize, 1);
  checkRange('local.outageMs', outageMs, 0);
  if (!subscriptions) {
    throw new TypeError(
      `${API}: local cannot subscribe through this client; pass a plain client or a cluster`,
    );
  }
  return { maxSize, outageMs, subscriptions };
}

function payloadsOf({ name, codec, classes }: Options): Payloads {
  if (codec !== undefined) {
    checkFunction(API, 'codec.stringify', codec?.stringify);
    checkFunction(API, 'codec.parse', codec.parse);
    if (classes !== undefined) {
      throw new TypeError(`${API}: classes extends the default codec, so pass either classes or codec`);
    }
  }
  if (classes === null || Array.isArray(classes)) {
    throw wrongType(API, 'classes', 'an object such as { Decimal: { is, encode, decode } }', classes);
  }
  for (const [className, methods] of Object.entries(classes ?? {})) {
    // The name goes into the stored text as it is.
    if (!/^[\p{ID_Continue}$.-]+$/u.test(className)) {
      throw new RangeError(
        `${API}: a name in classes must be like a class's, not ${JSON.stringify(className)}`,
      );
    }
    for (const method of ['is', 'encode', 'decode'] as const) {
      checkFunction(API, `classes.${className}.${method}`, methods?.[method]);
    }
  }
  return new Payloads(name, codec, classes);
}

function checkRange(name: string, value: number, least: number, most = Number.MAX_SAFE_INTEGER): void {
  checkInteger(API, name, value);
  if (value < least || value > most) {
    throw new RangeError(`${API}: ${name} must be from ${least} to ${most}, not ${value}`);
  }
}
