import { typeName } from '../support/errors.js';
import { checkedTags } from '../support/tag-log.js';
import type { Payload } from './payloads.js';
import type { Settings } from './settings.js';
import { tagTexts } from './tags/stamp.js';

/** What the function gave, ready to be stored. */
export interface Result {
  /** What a hit on the payload would give, for the first caller. */
  readonly value: unknown;
  readonly payload: Payload;
  /** 0 if it is not to be kept. */
  readonly ttlMs: number;
  /** In their stored form. */
  readonly tags: readonly string[];
}

/** Throws if the codec refuses the value, `ttlMs` gives it no lifetime, or `tags` no list. */
export function resultOf(settings: Settings, value: unknown, args: unknown[], argsForTags = args): Result {
  return {
    ...settings.payloads.encode(value),
    ttlMs: lifetimeOf(settings, value, args),
    tags: tagsOf(settings, value, argsForTags),
  };
}

function tagsOf({ name, tags = [] }: Settings, value: unknown, args: unknown[]): readonly string[] {
  if (typeof tags !== 'function') return tags;
  return tagTexts(checkedTags(`sharedCache '${name}'`, 'tags must return', tags(value, ...args)));
}

function lifetimeOf({ name, ttlMs }: Settings, value: unknown, args: unknown[]): number {
  if (typeof ttlMs === 'number') return ttlMs;
  const ms = ttlMs(value, ...args);
  const rule = `sharedCache '${name}': ttlMs must return a number`;
  if (typeof ms !== 'number') throw new TypeError(`${rule}, not '${typeName(ms)}'`);
  if (Number.isNaN(ms) || ms > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(`${rule} up to ${Number.MAX_SAFE_INTEGER}, not ${ms}`);
  }
  return Math.max(Math.ceil(ms), 0);
}
