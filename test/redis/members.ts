import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type SharedCachePolicyOptions, sharedCache } from 'pyfunctools/redis';
import { expect, onTestFinished, vi } from 'vitest';
import type { Connect } from './clients.js';

type Load = (...args: unknown[]) => unknown;
type Options = Partial<SharedCachePolicyOptions<unknown[]>>;
export type Member = Awaited<ReturnType<ReturnType<typeof fleet>>>;

/** Gives a function that adds a member: a cache of the fleet's name on its own connection, as a process has. */
export function fleet(connect: Connect, port: number, common: Options = {}) {
  const name = randomUUID();
  return async (fn: Load, options: Options = {}, wrap = sharedCache) => {
    const load = vi.fn(fn);
    const errors: Error[] = [];
    const get = wrap((...args: unknown[]) => load(...args), {
      client: options.client ?? (await connect(port)),
      name,
      ttlMs: 60_000,
      // Generous, so that only a test that means to has Redis fail.
      timeoutMs: 10_000,
      onError: (error) => errors.push(error),
      ...common,
      ...options,
    });
    onTestFinished(() => get.close());
    return { get, load, errors };
  };
}

/** A result that the test delivers when it chooses. */
export function gate() {
  let open: (value: unknown) => void = () => {};
  const result = new Promise((resolve) => {
    open = resolve;
  });
  return { result, open };
}

export function untilLoading({ load }: Member, times = 1): Promise<void> {
  return expect.poll(() => load.mock.calls.length).toBe(times);
}

/** Until the member has acted on the replies to all that it has sent, such as the claim for a refresh. */
export async function untilAnswered({ get }: Member): Promise<void> {
  await get.cachePeek('any');
  await nextTurn();
}

/** Whether the call is answered from memory: only such a hit is counted before the call returns. */
export async function isLocalHit({ get }: Member, ...args: unknown[]): Promise<boolean> {
  const { hits } = get.cacheInfo();
  const result = get(...args);
  const isCounted = get.cacheInfo().hits > hits;
  await result;
  return isCounted;
}

export function untilLocal(member: Member, ...args: unknown[]): Promise<void> {
  return expect.poll(() => isLocalHit(member, ...args)).toBe(true);
}

/** Keeps the event loop from turning, as heavy work does. */
export function blockLoop(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export const range = (length: number) => Array.from({ length }, (_, i) => i);
