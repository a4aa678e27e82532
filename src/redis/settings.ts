import { checkFunction, checkInteger, wrongType } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import type { Callable } from '../support/types.js';
import type { Driver } from './driver.js';
import { driverOf } from './driver-of.js';
import { type Report, reporter } from './report.js';
import { isWellFormed } from './text.js';
import type { Codec, SharedCacheOptions } from './types.js';

const API = 'sharedCache';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A shared cache's options, checked and with the defaults filled in. */
export interface Settings {
  readonly driver: Driver;
  readonly name: string;
  readonly ttlMs: number;
  /** 0 for no local tier. */
  readonly localSize: number;
  readonly key: Callable | undefined;
  readonly codec: Codec | undefined;
  readonly timeoutMs: number;
  readonly leaseMs: number;
  readonly report: Report;
}

export function settingsOf(options: SharedCacheOptions<unknown[]>): Settings {
  if (!options) throw wrongType(API, 'options', 'an object such as { client, name, ttlMs }', options);
  if ((options as { maxSize?: unknown }).maxSize !== undefined) {
    throw new TypeError(`${API}: unknown option 'maxSize'; for a tier in memory, use local: { maxSize }`);
  }
  checkOptions(API, options, {
    client: 'any',
    name: 'string',
    ttlMs: 'number',
    local: 'object',
    key: 'function',
    codec: 'any',
    timeoutMs: 'number',
    leaseMs: 'number',
    onError: 'function',
  });
  const { client, name, ttlMs, local, key, codec, timeoutMs = 250, leaseMs = 5000, onError } = options;
  const driver = driverOf(client);
  if (name === undefined) throw wrongType(API, 'name', 'of type string', name);
  if (!name || !isWellFormed(name)) {
    throw new RangeError(`${API}: name must be well-formed text and not empty, not ${JSON.stringify(name)}`);
  }
  checkPositive('ttlMs', ttlMs, Number.MAX_SAFE_INTEGER);
  checkPositive('timeoutMs', timeoutMs, LONGEST_TIMER_MS);
  checkPositive('leaseMs', leaseMs, LONGEST_TIMER_MS);
  if (local !== undefined) {
    checkOptions(`${API}: local`, local, { maxSize: 'number' });
    checkPositive('local.maxSize', local.maxSize, Number.MAX_SAFE_INTEGER);
    if (!driver.subscriber) {
      throw new TypeError(
        `${API}: local cannot subscribe through this client; pass a plain client or a cluster`,
      );
    }
  }
  if (codec !== undefined) {
    checkFunction(API, 'codec.stringify', codec?.stringify);
    checkFunction(API, 'codec.parse', codec.parse);
  }
  const localSize = local?.maxSize ?? 0;
  return { driver, name, ttlMs, localSize, key, codec, timeoutMs, leaseMs, report: reporter(name, onError) };
}

function checkPositive(name: string, value: number, limit: number): void {
  checkInteger(API, name, value);
  if (value < 1 || value > limit)
    throw new RangeError(`${API}: ${name} must be from 1 to ${limit}, not ${value}`);
}
