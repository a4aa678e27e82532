import { anyNode } from './any-node.js';
import type { Driver, Subscriber } from './driver.js';

/** What is used of a client, cluster, pool or sentinel of the `redis` package. */
export interface NodeRedis {
  withTypeMapping(mapping: object): NodeRedis;
  mGet(keys: string[]): Promise<(string | null)[]>;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

interface Cluster {
  readonly masters: readonly object[];
  nodeClient(node: object): Connection | Promise<Connection>;
}

interface Connection {
  duplicate(overrides: object): Connection;
  on(event: string, listener: (cause: unknown) => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  ping(): Promise<unknown>;
  destroy(): void;
}

export function nodeRedisDriver(client: NodeRedis): Driver {
  // A mapping of our own undoes the user's, and keeps these reads out of the client-side cache.
  const plain = client.withTypeMapping({});
  const isCluster = 'nodeClient' in client;
  const server = () => {
    const source = client as unknown as Cluster & Connection;
    return isCluster ? source.nodeClient(anyNode(source.masters)) : source;
  };
  return {
    mget: (keys) => plain.mGet(keys),
    eval: (script, keys, args) => plain.eval(script, { keys, arguments: args }),
    subscriber:
      isCluster || 'isPubSubActive' in client
        ? async (onLoss) => subscriberOf(await server(), onLoss)
        : undefined,
  };
}

function subscriberOf(server: Connection, onLoss: (cause: unknown) => void): Subscriber {
  const connection = server.duplicate({
    clientSideCache: undefined,
    commandOptions: undefined,
    maintNotifications: 'disabled',
  });
  // The listener stays after closing: an `error` event that nobody hears ends the process.
  connection.on('error', onLoss);
  return {
    async subscribe(channel, onMessage) {
      await connection.connect();
      await connection.subscribe(channel, onMessage);
    },
    ping: () => connection.ping(),
    close() {
      try {
        connection.destroy();
      } catch {
        // It was closed already, or never opened.
      }
    },
  };
}
