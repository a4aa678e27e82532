import { cache, cachedProperty, decorate, lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { isCollected } from '../../../test/support/collected.js';

class Thing {}

/** A weak reference to a new object, after `use` has had it. */
function after(use, type = Thing) {
  const object = new type();
  use(object);
  return new WeakRef(object);
}

test('a key that is still cached stays alive, so these tests can fail', async () => {
  const cached = cache((_key) => 0);
  expect([await isCollected(after(cached)), cached.cacheInfo().currSize]).toEqual([false, 1]);
});

test.each([false, true])(
  'a dropped instance whose cached values point back at it is freed (frozen: %s)',
  async (frozen) => {
    class Owner {
      method() {
        return [this];
      }
      get property() {
        return [this];
      }
    }
    decorate(Owner, { method: cache, property: cachedProperty });
    expect(
      await isCollected(
        after((owner) => [(frozen ? Object.freeze(owner) : owner).method(), owner.property], Owner),
      ),
    ).toBe(true);
  },
);

test.each([
  ['evicted', (cached) => cached('other')],
  ['deleted', (cached) => cached.cacheDeleteWhere(() => true)],
  ['cleared', (cached) => cached.cacheClear()],
])('an %s entry frees its key and its value', async (_, drop) => {
  const cached = lruCache((key) => ({ key }), { maxSize: 1 });
  const key = after(cached);
  drop(cached);
  expect([await isCollected(key), cached.cacheParameters().maxSize]).toEqual([true, 1]);
});

test('expired entries are freed by calls for other keys', async () => {
  let now = 0;
  const cached = cache((key) => key, { ttlMs: 10, now: () => now });
  const key = after(cached);
  for (; now < 10_000; now++) cached(now);
  expect([await isCollected(key), cached.cacheInfo().currSize]).toEqual([true, 9]);
});
