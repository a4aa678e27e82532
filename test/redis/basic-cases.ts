import { setTimeout as sleep } from 'node:timers/promises';
import { invalidateSharedTags } from 'pyfunctools/redis';
import { expect, test } from 'vitest';
import type { Connect } from './clients.js';
import { fleet, gate, range, untilLoading, untilLocal } from './members.js';

/** What must hold on every kind of client. */
export function basicCases(connect: Connect, port: () => number): void {
  test('what one member computes is a hit for another, with the same types', async () => {
    const value = {
      at: new Date(0),
      tags: new Set(['é😀']),
      big: 1n,
      bytes: Buffer.from('ab'),
      no: undefined,
    };
    const join = fleet(connect, port());
    const [a, b] = [await join(() => value), await join(() => 'other')];
    expect(await a.get(7, { q: '{x}' })).toStrictEqual(value);
    expect(await b.get(7, { q: '{x}' })).toStrictEqual(value);
    expect(await b.get(8, { q: '{x}' })).toBe('other');
    expect(a.get.cacheInfo()).toEqual({ hits: 0, misses: 1, maxSize: 0, currSize: 0 });
    expect(b.get.cacheInfo()).toEqual({ hits: 1, misses: 1, maxSize: 0, currSize: 0 });
    expect([...a.errors, ...b.errors]).toEqual([]);
  });

  test('concurrent calls on two members compute once', async () => {
    const { result, open } = gate();
    const join = fleet(connect, port());
    const [a, b] = [await join(() => result), await join(() => 'other')];
    const calls = [a.get(1), a.get(1)];
    await untilLoading(a);
    calls.push(a.get(1), b.get(1), b.get(1));
    open('once');
    expect(await Promise.all(calls)).toEqual(Array(5).fill('once'));
    expect([a.get.cacheInfo().hits, a.load.mock.calls.length, b.load.mock.calls.length]).toEqual([2, 1, 0]);
  });

  test('cacheDelete drops one entry and cacheClear all, for every member', async () => {
    const ids = Array.from({ length: 100 }, (_, id) => id);
    const join = fleet(connect, port());
    const [a, b] = [await join(() => 'old'), await join(() => 'new')];
    await Promise.all(ids.map((id) => a.get(id)));
    expect([await b.get.cacheDelete(1), await b.get.cacheDelete(1)]).toEqual([true, false]);
    expect([await b.get(1), await a.get(1), await b.get(2)]).toEqual(['new', 'new', 'old']);
    await a.get.cacheClear();
    expect(a.get.cacheInfo()).toMatchObject({ hits: 0, misses: 0 });
    expect(await b.get.cacheDelete(2)).toBe(false);
    expect(await Promise.all(ids.map((id) => b.get(id)))).toEqual(ids.map(() => 'new'));
    expect([...a.errors, ...b.errors]).toEqual([]);
  });

  test.each(['cacheDelete', 'cacheClear'] as const)(
    'a load that began before %s is not stored',
    async (drop) => {
      const { result, open } = gate();
      const join = fleet(connect, port());
      const [a, b] = [await join(() => result), await join(() => 'new')];
      const early = a.get(1);
      await untilLoading(a);
      await b.get[drop](1);
      open('old');
      expect(await early).toBe('old');
      expect([await b.get(1), await a.get(1)]).toEqual(['new', 'new']);
    },
  );

  test('a set, a refresh and a stale value reach every member', async () => {
    const join = fleet(connect, port(), {
      ttlMs: (value) => (value === 'brief' ? 1 : 60_000),
      staleMs: 60_000,
    });
    const [a, b] = [await join(() => 'from a'), await join(() => 'from b')];
    await a.get.cacheSet([1], 'set');
    expect([await b.get(1), await a.get.cacheRefresh(1), await b.get(1)]).toEqual([
      'set',
      'from a',
      'from a',
    ]);
    await a.get.cacheSet([1], 'brief');
    await sleep(5);
    expect(await b.get(1)).toBe('brief');
    await expect.poll(() => a.get.cachePeek(1)).toBe('from b');
    expect([...a.errors, ...b.errors]).toEqual([]);
  });

  test('a tag reaches the entries of every part, and a local tier', async () => {
    const ids = range(40);
    const join = fleet(connect, port(), { tags: (_, id) => [`parity:${(id as number) % 2}`] });
    const [a, b] = [await join(() => 'old'), await join(() => 'new', { local: { maxSize: 10 } })];
    await Promise.all(ids.map((id) => a.get(id)));
    await untilLocal(b, 1);
    await invalidateSharedTags(await connect(port()), ['parity:1']);
    expect(await Promise.all(ids.map((id) => b.get(id)))).toEqual(ids.map((id) => (id % 2 ? 'new' : 'old')));
    expect([await a.get(1), ...a.errors, ...b.errors]).toEqual(['new']);
  });

  test('an invalidation reaches the local tier of another member', async () => {
    let version = 1;
    const join = fleet(connect, port());
    const [a, b] = [await join(() => version, { local: { maxSize: 10 } }), await join(() => version)];
    for (const drop of ['cacheDelete', 'cacheClear'] as const) {
      await untilLocal(a, 'k');
      version++;
      await b.get[drop]('k');
      await expect.poll(() => a.get('k')).toBe(version);
    }
    expect(a.errors).toEqual([]);
  });
}
