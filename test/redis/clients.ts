import { createRequire } from 'node:module';
import * as ioredis6 from 'ioredis';
import type { AnyRedisClient } from 'pyfunctools/redis';
import * as redis6 from 'redis';
import { onTestFinished } from 'vitest';
import { install } from '../../tools/install.js';
import { HOST } from './server.js';

/** Connects to a port on loopback. The client is closed when the test ends. */
export type Connect = (port: number) => Promise<AnyRedisClient>;

export const OLDER_CLIENTS_FOLDER = new URL('../../tools/redis-clients/', import.meta.url);
install(OLDER_CLIENTS_FOLDER);
const older = createRequire(OLDER_CLIENTS_FOLDER);

export const NODE_REDIS: Record<string, typeof redis6> = {
  'redis 4': older('redis-4'),
  'redis 5': older('redis-5'),
  'redis 6': redis6,
};
export const IOREDIS: Record<string, typeof ioredis6> = {
  'ioredis 5': older('ioredis-5'),
  'ioredis 6': ioredis6,
  iovalkey: older('iovalkey'),
};

const RETRY_MS = 50;
const ignore = () => {};

/** Version 4 has only `disconnect`. */
function closeAtEnd(client: { destroy?(): unknown; disconnect?(): unknown }): void {
  onTestFinished(async () => void (await (client.destroy ? client.destroy() : client.disconnect?.())));
}

export function nodeRedis(options: object = {}, { createClient } = redis6): Connect {
  return async (port) => {
    const socket = { host: HOST, port, reconnectStrategy: RETRY_MS };
    const client = createClient({ ...options, socket }).on('error', ignore);
    closeAtEnd(client);
    await client.connect();
    return client;
  };
}

export function ioredis(options: object = {}, { Redis } = ioredis6): Connect {
  return async (port) => {
    const client = new Redis({
      host: HOST,
      port,
      lazyConnect: true,
      retryStrategy: () => RETRY_MS,
      ...options,
    });
    closeAtEnd(client);
    await client.on('error', ignore).connect();
    return client;
  };
}

export function nodeRedisPool({ createClientPool } = redis6): Connect {
  return async (port) => {
    const pool = createClientPool({ socket: { host: HOST, port } }).on('error', ignore);
    closeAtEnd(pool);
    await pool.connect();
    return pool;
  };
}

function nodeRedisCluster({ createCluster }: typeof redis6): Connect {
  return async (port) => {
    const cluster = createCluster({ rootNodes: [{ socket: { host: HOST, port } }] }).on('error', ignore);
    closeAtEnd(cluster);
    await cluster.connect();
    return cluster;
  };
}

function ioredisCluster(options: object, { Cluster }: typeof ioredis6): Connect {
  return async (port) => {
    const cluster = new Cluster([{ host: HOST, port }], { ...options, lazyConnect: true });
    closeAtEnd(cluster);
    await cluster.on('error', ignore).connect();
    return cluster;
  };
}

/** A way to connect for each version of a package. */
export function each<Library>(
  versions: Record<string, Library>,
  connect: (library: Library) => Connect,
  note = '',
): [string, Connect][] {
  return Object.entries(versions).map(([name, library]) => [name + note, connect(library)]);
}

export const CLIENTS = [
  ...each(NODE_REDIS, (library) => nodeRedis({}, library)),
  ...each(IOREDIS, (library) => ioredis({}, library)),
];
const isNewest = ([name]: [string, Connect]) => name.endsWith(' 6');
export const NEWEST_CLIENTS = CLIENTS.filter(isNewest);

const { BLOB_STRING, NUMBER } = redis6.RESP_TYPES;
const typeMapping = { [BLOB_STRING]: Buffer, [NUMBER]: String };

/** Settings that change how commands are sent or replies are read. */
export const TUNED_CLIENTS: [string, Connect][] = [
  ...each(
    NODE_REDIS,
    (library) => (port) => nodeRedis({ url: `redis://${HOST}:${port}/1` }, library)(port),
    ' by URL',
  ),
  ['redis 4 in legacy mode', nodeRedis({ legacyMode: true }, NODE_REDIS['redis 4'])],
  [
    'redis 5 on RESP3, with a type mapping',
    nodeRedis({ RESP: 3, commandOptions: { typeMapping } }, NODE_REDIS['redis 5']),
  ],
  [
    'redis 6 on RESP2, with a key prefix',
    nodeRedis({ RESP: 2, keyPrefix: 'app:', disableOfflineQueue: true }),
  ],
  ['redis 6 with a client-side cache', nodeRedis({ clientSideCache: { ttl: 0 } })],
  ['redis 6 with a type mapping', nodeRedis({ commandOptions: { typeMapping } })],
  ['ioredis 6 on RESP2', ioredis({ protocol: 2, enableOfflineQueue: false })],
  ...each(
    IOREDIS,
    (library) =>
      ioredis(
        { enableAutoPipelining: true, keyPrefix: 'app:', stringNumbers: true, replyMapping: 'resp3' },
        library,
      ),
    ' with pipelining, a key prefix and other replies',
  ),
];

export const CLUSTER_CLIENTS: [string, Connect][] = [
  ...each(NODE_REDIS, nodeRedisCluster),
  ...each(IOREDIS, (library) => ioredisCluster({}, library)),
];
export const NEWEST_CLUSTER_CLIENTS = CLUSTER_CLIENTS.filter(isNewest);

export const PIPELINING_CLUSTER_CLIENTS = each(
  IOREDIS,
  (library) => ioredisCluster({ enableAutoPipelining: true, keyPrefix: 'app:' }, library),
  ' with pipelining and a key prefix',
);
