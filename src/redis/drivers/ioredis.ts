import { anyNode } from './any-node.js';
import type { Driver, Subscriber, SubscriberEvents } from './driver.js';

interface Commands<Result> {
  mget(...keys: string[]): Result;
  eval(script: string, keyCount: number, ...keysAndArgs: string[]): Result;
}

/** What is used of a client or cluster of `ioredis` or `iovalkey`. */
export interface IoRedis extends Commands<Promise<unknown>> {
  readonly options?: { readonly enableAutoPipelining?: boolean };
  pipeline(): Commands<Pipeline>;
  /** Only a cluster has this. */
  nodes?(role: 'master'): IoRedis[];
  duplicate(overrides: object): Connection;
}

interface Pipeline {
  exec(): Promise<[error: Error | null, reply: unknown][]>;
}

interface Connection {
  on(event: 'error' | 'close', listener: (cause?: unknown) => void): unknown;
  on(event: 'message', listener: (channel: string, message: string) => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  disconnect(): void;
}

export function ioredisDriver(client: IoRedis): Driver {
  const commands = client.options?.enableAutoPipelining ? eachAlone(client) : client;
  return {
    isCluster: client.nodes !== undefined,
    mget: (keys) => commands.mget(...keys) as Promise<(string | null)[]>,
    eval: (script, keys, args) => commands.eval(script, keys.length, ...keys, ...args),
    subscriber: async (events) =>
      subscriberOf(client.nodes ? anyNode(client.nodes('master')) : client, events),
  };
}

/**
 * Keeps commands out of the automatic pipeline, by giving each a pipeline of its own. That one holds back all
 * replies until the last, which looks like silence; and in a cluster, older versions route EVAL by its text.
 */
function eachAlone(client: IoRedis): Commands<Promise<unknown>> {
  return {
    mget: (...args) => onlyReplyOf(client.pipeline().mget(...args)),
    eval: (...args) => onlyReplyOf(client.pipeline().eval(...args)),
  };
}

async function onlyReplyOf(pipeline: Pipeline): Promise<unknown> {
  const [[error, reply]] = await pipeline.exec();
  if (error) throw error;
  return reply;
}

function subscriberOf(server: IoRedis, { onMessage, onLoss }: SubscriberEvents): Subscriber {
  const connection = server.duplicate({
    lazyConnect: true,
    retryStrategy: null,
    enableAutoPipelining: false,
    maintNotifications: 'disabled',
    // A frozen server never answers the goodbye, and the socket would hold the process open meanwhile.
    disconnectTimeout: 0,
  });
  connection.on('message', onMessage);
  connection.on('error', onLoss);
  connection.on('close', () => onLoss(new Error('the connection closed')));
  return {
    connect: () => connection.connect(),
    subscribe: (channel) => connection.subscribe(channel),
    unsubscribe: (channel) => connection.unsubscribe(channel),
    ping: () => connection.ping(),
    close: () => connection.disconnect(),
  };
}
