import { wrongType } from '../support/errors.js';
import type { Fields } from '../support/types.js';
import { type IoRedis, ioredisDriver } from './ioredis-driver.js';
import { type NodeRedis, nodeRedisDriver } from './node-redis-driver.js';

/** The little that a cache needs of a client. Strings come back as strings, whatever its settings. */
export interface Driver {
  mget(keys: string[]): Promise<(string | null)[]>;
  eval(script: string, keys: string[], args: string[]): Promise<unknown>;
  /** Makes a subscriber that is not yet connected. Missing if the client cannot be duplicated. */
  subscriber: ((onLoss: (cause: unknown) => void) => Promise<Subscriber>) | undefined;
}

/**
 * One connection to one server, closed at its first loss. A cluster's own subscriber will not do: it
 * moves between nodes without a word, and the messages of the gap are gone.
 */
export interface Subscriber {
  subscribe(channel: string, onMessage: (message: string) => void): Promise<unknown>;
  ping(): Promise<unknown>;
  /** Safe in any state. */
  close(): void;
}

export function driverOf(client: unknown): Driver {
  const { mGet, withTypeMapping, mget, status } = Object(client) as Fields;
  if (typeof mGet === 'function' && typeof withTypeMapping === 'function') {
    return nodeRedisDriver(client as NodeRedis);
  }
  if (typeof mget === 'function' && typeof status === 'string') return ioredisDriver(client as IoRedis);
  throw wrongType('sharedCache', 'client', 'a client of the redis or ioredis package', client);
}
