import { wrongType } from '../../support/errors.js';
import type { Fields } from '../../support/types.js';
import type { Driver } from './driver.js';
import { type IoRedis, ioredisDriver } from './ioredis.js';
import { type NodeRedis, nodeRedisDriver } from './node-redis.js';

export function driverOf(api: string, client: unknown): Driver {
  const { mGet, withTypeMapping, duplicate, mget, status } = Object(client) as Fields;
  // A transaction has `mGet` too. Version 4 has no `withTypeMapping`, and a pool no `duplicate`.
  if (typeof mGet === 'function' && typeof (withTypeMapping ?? duplicate) === 'function') {
    return nodeRedisDriver(client as NodeRedis);
  }
  if (typeof mget === 'function' && typeof status === 'string') return ioredisDriver(client as IoRedis);
  throw wrongType(api, 'client', 'a client of the redis or ioredis package', client);
}
