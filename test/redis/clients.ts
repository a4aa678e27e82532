import { Cluster, Redis } from 'ioredis';
import type { RedisClient } from 'pyfunctools/redis';
import { createClient, createClientPool, createCluster, RESP_TYPES } from 'redis';
import { onTestFinished } from 'vitest';
import { HOST } from './server.js';

/** Connects to a port on loopback. The client is closed when the test ends. */
export type Connect = (port: number) => Promise<RedisClient>;

const RETRY_MS = 50;
const ignore = () => {};

export function nodeRedis(options: object = {}): Connect {
  return async (port) => {
    const socket = { host: HOST, port, reconnectStrategy: RETRY_MS };
    const client = createClient({ ...options, socket }).on('error', ignore);
    onTestFinished(() => client.destroy());
    return client.connect();
  };
}

export function ioredis(options: object = {}): Connect {
  return async (port) => {
    const client = new Redis({
      ...options,
      host: HOST,
      port,
      lazyConnect: true,
      retryStrategy: () => RETRY_MS,
    });
    onTestFinished(() => client.disconnect());
    await client.on('error', ignore).connect();
    return client;
  };
}

export const nodeRedisPool: Connect = async (port) => {
  const pool = createClientPool({ socket: { host: HOST, port } }).on('error', ignore);
  onTestFinished(() => pool.destroy());
  await pool.connect();
  return pool;
};

export const CLIENTS: [string, Connect][] = [
  ['redis', nodeRedis()],
  ['ioredis', ioredis()],
];

/** Settings that change how commands are sent or replies are read. */
export const TUNED_CLIENTS: [string, Connect][] = [
  ['redis on RESP2, with a key prefix', nodeRedis({ RESP: 2, keyPrefix: 'app:', disableOfflineQueue: true })],
  ['redis with a client-side cache', nodeRedis({ clientSideCache: { ttl: 0 } })],
  [
    'redis with a type mapping',
    nodeRedis({
      commandOptions: { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.NUMBER]: String } },
    }),
  ],
  [
    'ioredis on RESP2, with a key prefix',
    ioredis({ protocol: 2, keyPrefix: 'app:', enableOfflineQueue: false }),
  ],
  [
    'ioredis with pipelining and other replies',
    ioredis({ enableAutoPipelining: true, stringNumbers: true, replyMapping: 'resp3' }),
  ],
];

export const CLUSTER_CLIENTS: [string, Connect][] = [
  [
    'a redis cluster',
    async (port) => {
      const cluster = createCluster({ rootNodes: [{ socket: { host: HOST, port } }] }).on('error', ignore);
      onTestFinished(() => cluster.destroy());
      return cluster.connect();
    },
  ],
  [
    'an ioredis cluster',
    async (port) => {
      const cluster = new Cluster([{ host: HOST, port }], { lazyConnect: true });
      onTestFinished(() => cluster.disconnect());
      await cluster.on('error', ignore).connect();
      return cluster;
    },
  ],
];
