import { typeName } from '../support/errors.js';
import type { Payload } from './payloads.js';
import type { Settings } from './settings.js';

/** What the function gave, ready to be stored. */
export interface Result {
  /** What a hit on the payload would give, for the first caller. */
  readonly value: unknown;
  readonly payload: Payload;
  /** 0 if it is not to be kept. */
  readonly ttlMs: number;
}

/** Throws if the codec refuses the value, or `ttlMs` gives it no lifetime. */
export function resultOf(settings: Settings, value: unknown, args: unknown[]): Result {
  return { ...settings.payloads.encode(value), ttlMs: lifetimeOf(settings, value, args) };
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
