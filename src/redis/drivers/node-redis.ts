import { anyNode } from './any-node.js';
import type { Driver, Subscriber, SubscriberEvents } from './driver.js';

interface Commands {
  mGet(keys: string[]): Promise<(string | null)[]>;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

/** What is used of a client, cluster, pool or sentinel of the `redis` package. */
export interface NodeRedis extends Commands {
  readonly options?: { readonly legacyMode?: boolean };
  /** Since version 5. */
  withTypeMapping?(mapping: object): Commands;
  /** Version 4 in its legacy mode keeps here the commands that return promises. */
  readonly v4: Commands;
}

interface Cluster {
  readonly masters: readonly object[];
  nodeClient(node: object): Connection | Promise<Connection>;
  sendCommand(firstKey: string, isReadOnly: boolean, words: string[]): Promise<unknown>;
}

interface Connection {
  readonly options?: { readonly socket?: object };
  readonly isPubSubActive: boolean;
  duplicate(overrides: object): Connection;
  on(event: string, listener: (cause: unknown) => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string, listener: (message: string, channel: string) => void): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  /** Since version 5, in place of `disconnect`. */
  destroy?(): void;
  disconnect(): Promise<void>;
}

const isCluster = (client: object): client is Cluster => 'nodeClient' in client;
const isConnection = (client: object): client is Connection => 'isPubSubActive' in client;

export function nodeRedisDriver(client: NodeRedis): Driver {
  const commands = commandsOf(client);
  return {
    isCluster: isCluster(client),
    mget: (keys) => commands.mGet(keys),
    eval: (script, keys, args) => commands.eval(script, { keys, arguments: args }),
    subscriber: subscriberFactoryOf(client),
  };
}

function commandsOf(client: NodeRedis): Commands {
  // A mapping of our own undoes the user's, and keeps these reads out of the client-side cache.
  if (client.withTypeMapping) return client.withTypeMapping({});
  if (isCluster(client)) return routedByKey(client);
  return client.options?.legacyMode ? client.v4 : client;
}

/** A cluster of version 4 looks for the key of an EVAL in the wrong argument, and so tries nodes at random. */
function routedByKey(cluster: Cluster & Commands): Commands {
  return {
    mGet: (keys) => cluster.mGet(keys),
    eval: (script, { keys, arguments: args }) =>
      cluster.sendCommand(keys[0], false, ['EVAL', script, `${keys.length}`, ...keys, ...args]),
  };
}

function subscriberFactoryOf(client: object): Driver['subscriber'] {
  if (isCluster(client)) {
    return async (events) => subscriberOf(await client.nodeClient(anyNode(client.masters)), events);
  }
  return isConnection(client) ? async (events) => subscriberOf(client, events) : undefined;
}

function subscriberOf(server: Connection, { onMessage, onLoss }: SubscriberEvents): Subscriber {
  // Before version 6, closing the client misses a socket that is still connecting, which then stays open.
  const socketEnd = new AbortController();
  const connection = server.duplicate({
    socket: {
      ...server.options?.socket,
      signal: socketEnd.signal,
      reconnectStrategy: () => new Error('the connection closed'),
    },
    legacyMode: false,
    clientSideCache: undefined,
    commandOptions: undefined,
    maintNotifications: 'disabled',
  });
  // The listener stays after closing: an `error` event that nobody hears ends the process.
  connection.on('error', onLoss);
  const listener = (message: string, channel: string) => onMessage(channel, message);
  return {
    connect: () => connection.connect(),
    subscribe: (channel) => connection.subscribe(channel, listener),
    unsubscribe: (channel) => connection.unsubscribe(channel),
    ping: () => connection.ping(),
    close() {
      closeClient(connection);
      socketEnd.abort();
    },
  };
}

async function closeClient(connection: Connection): Promise<void> {
  try {
    await (connection.destroy ? connection.destroy() : connection.disconnect());
  } catch {
    // It was closed already, or never opened.
  }
}
