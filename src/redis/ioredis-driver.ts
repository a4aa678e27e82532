import { anyNode } from './any-node.js';
import type { Driver, Subscriber } from './driver.js';

/** What is used of a client or cluster of `ioredis`. */
export interface IoRedis {
  mget(...keys: string[]): Promise<(string | null)[]>;
  eval(script: string, keyCount: number, ...keysAndArgs: string[]): Promise<unknown>;
  /** Only a cluster has this. */
  nodes?(role: 'master'): IoRedis[];
  duplicate(overrides: object): Connection;
}

interface Connection {
  on(event: 'error' | 'close', listener: (cause?: unknown) => void): unknown;
  on(event: 'message', listener: (channel: string, message: string) => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  disconnect(): void;
}

export function ioredisDriver(client: IoRedis): Driver {
  return {
    mget: (keys) => client.mget(...keys),
    eval: (script, keys, args) => client.eval(script, keys.length, ...keys, ...args),
    subscriber: async (onLoss) =>
      subscriberOf(client.nodes ? anyNode(client.nodes('master')) : client, onLoss),
  };
}

function subscriberOf(server: IoRedis, onLoss: (cause: unknown) => void): Subscriber {
  const connection = server.duplicate({
    lazyConnect: true,
    retryStrategy: null,
    enableAutoPipelining: false,
    maintNotifications: 'disabled',
    // A frozen server never answers the goodbye, and the socket would hold the process open meanwhile.
    disconnectTimeout: 0,
  });
  connection.on('error', onLoss);
  connection.on('close', () => onLoss(new Error('the connection closed')));
  return {
    async subscribe(channel, onMessage) {
      connection.on('message', (_, message) => onMessage(message));
      await connection.connect();
      await connection.subscribe(channel);
    },
    ping: () => connection.ping(),
    close: () => connection.disconnect(),
  };
}
