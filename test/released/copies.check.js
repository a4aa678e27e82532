// A released copy and today's in one process: what `one` makes, `other` must understand.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as today from 'pyfunctools';
import { RELEASES, released } from '../../tools/released.js';

for (const commit of RELEASES) {
  const release = await import(pathToFileURL(join(released(commit), 'dist/index.js')));
  assert.notEqual(release.eq, today.eq);
  describe(`made by ${commit}, used today`, () => agree(release, today, commit === RELEASES[0]));
  describe(`made today, used by ${commit}`, () => agree(today, release, commit === RELEASES[0]));
}

/** The first release has no `Counter`, and no `extends`. */
function agree(one, other, includesFirstRelease) {
  class Point extends one.dataclass({ x: other.field(), y: one.field() }, { frozen: true, order: true }) {}
  class Version {
    constructor(major) {
      this.major = major;
    }
  }
  one.compareBy(Version, (version) => [version.major]);
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
  }
  one.adapt(Money, { compare: (a, b) => a.cents - b.cents, hash: (money) => one.hash(money.cents) });

  const byIdentity = [new WeakMap(), new WeakMap()];
  const ordered = {
    dataclass: (n) => new Point({ x: 'a', y: [n] }),
    compareBy: (n) => new Version(n),
    adapt: (n) => new Money(n),
  };
  const values = {
    ...ordered,
    ValueSet: (n, copy) => new copy.ValueSet([[n], 'a']),
    ValueMap: (n, copy) => new copy.ValueMap([[{ id: 1 }, [n]]]),
    primitives: (n) => [n, n + 0.5, BigInt(n) << 70n, `${n}`.repeat(40), true, null, undefined],
    'built-in data': (n) => ({ at: new Date(n), tags: new Set([n]), bytes: Uint8Array.of(n) }),
    identity: (n) => [byIdentity[n - 1]],
  };

  for (const [kind, make] of Object.entries(values)) {
    test(`${kind}: equality, hash and keys`, () => {
      const [made, equal, unequal] = [make(1, one), make(1, other), make(2, one)];
      assert.deepEqual([other.eq(made, equal), other.eq(equal, made)], [true, true]);
      assert.equal(other.eq(unequal, equal), false);
      assert.equal(other.hash(made), one.hash(equal));

      const map = new other.ValueMap([[made, 'found']]);
      assert.deepEqual(
        [map.get(equal), map.get(make(1, one)), map.get(unequal)],
        ['found', 'found', undefined],
      );
      assert.equal(new other.ValueSet([[made], [equal], [unequal]]).size, 2);
      assert(one.eq([...map.keys()], [equal]));

      for (const by of ['value', 'eq']) {
        let calls = 0;
        const count = other.lruCache((_key) => ++calls, { by });
        assert.deepEqual([count(made), count(make(1, one)), count(unequal)], [1, 1, 2]);
      }
    });
  }

  for (const [kind, make] of Object.entries(ordered)) {
    test(`${kind}: order`, () => {
      const numbers = Array.from({ length: 300 }, (_, i) => (i * 7) % 300);
      assert.deepEqual(other.sorted(numbers, { key: make }), [...numbers.keys()]);
      assert.deepEqual([other.lt(make(9), make(10)), other.compare(make(10), make(9))], [true, 1]);
    });
  }

  test('a stored collection is a snapshot', () => {
    const key = new one.ValueSet([1]);
    const map = new other.ValueMap([[key, 'found']]);
    key.add(2);
    assert.deepEqual([map.has(key), map.has(new one.ValueSet([1]))], [false, true]);
  });

  test('set algebra', () => {
    const [left, right] = [new other.ValueSet([[1], [2]]), new one.ValueSet([[2], [3]])];
    assert.deepEqual([...left.intersection(right)], [[2]]);
    assert.deepEqual([...left.union(right)], [[1], [2], [3]]);
  });

  if (!includesFirstRelease && other === today) {
    test('the arithmetic of counters', () => {
      const [left, right] = [new other.Counter([[1], [2]]), new one.Counter([[2], [2]])];
      assert.deepEqual([...left.plus(right).values()], [1, 3]);
      left.subtract(right);
      assert.deepEqual([...left.values()], [1, -1]);
    });
  }

  test('the dataclass tools', () => {
    const moved = other.replace(new Point({ x: 1, y: 2 }), { y: 3 });
    assert.deepEqual(other.asObject(moved), { x: 1, y: 3 });
    assert.deepEqual(
      other.fields(Point).map(({ name }) => name),
      ['x', 'y'],
    );
    assert.equal(other.repr([moved]), '[Point(x=1, y=3)]');
  });

  if (!includesFirstRelease) {
    test('a dataclass extends one of the other copy, and notices a dropped field', () => {
      class Dropping extends Point {
        constructor({ x, y }) {
          super({ x, y });
        }
      }
      const extend = (Base) => other.dataclass({ z: other.field({ default: 0 }) }, { extends: Base });
      assert.deepEqual(one.asArray(new (extend(Point))({ x: 1, y: 2, z: 3 })), [1, 2, 3]);
      assert.throws(() => new (extend(Dropping))({ x: 1, y: 2, z: 3 }), /drops the added fields/);
    });
  }

  test('NotImplemented', () => {
    assert.equal(other.lt({ __lt__: () => one.NotImplemented }, { __gt__: () => true }), true);
  });

  test('parts of a sort key', () => {
    assert.deepEqual(other.sorted([1, null, 3], { key: (n) => one.desc(other.nullsLast(n)) }), [3, 1, null]);
    assert.deepEqual(other.sorted([1, null, 3], { key: (n) => [one.nullsFirst(n)] }), [null, 1, 3]);
    assert.deepEqual(other.sorted([1, 3, 2], { key: one.cmpToKey((a, b) => b - a) }), [3, 2, 1]);
  });

  test('Placeholder, keywords and nested partials', () => {
    const list = (a, b, { c }) => [a, b, c];
    assert.deepEqual(other.partial(list, one.Placeholder, 2, one.keywords({ c: 3 }))(1), [1, 2, 3]);
    const nested = other.partial(one.partial(list, 1), 2);
    assert.deepEqual([nested({ c: 3 }), nested.func], [[1, 2, 3], list]);
  });

  test('abstract classes', () => {
    const Closeable = one.abc.define('Closeable', { methods: ['close'] });
    const kind = other.singleDispatch(() => 'base');
    kind.register(one.abc.Mapping, () => 'mapping');
    kind.register(Closeable, () => 'closeable');
    class File {
      close() {}
    }
    assert.deepEqual([new one.ValueMap(), new File(), new Money(1)].map(kind), [
      'mapping',
      'closeable',
      'base',
    ]);
    Closeable.register(Money);
    assert.equal(kind(new Money(1)), 'closeable');
  });

  test('cacheOf', () => {
    for (const decorating of [one, other]) {
      let reads = 0;
      class Shop {
        price(sku) {
          return sku.length;
        }
        get stock() {
          return ++reads;
        }
      }
      const shop = new (decorating.decorate(Shop, { price: one.lruCache(), stock: one.cachedProperty }))();
      const [price, stock] = [other.cacheOf(shop, 'price'), other.cacheOf(shop, 'stock')];
      shop.price('tea');
      assert.deepEqual(price.cacheInfo(), { hits: 0, misses: 1, maxSize: 128, currSize: 1 });
      assert.deepEqual([price.cacheDelete('tea'), price.cacheHas('tea')], [true, false]);
      assert.deepEqual([shop.stock, shop.stock], [1, 1]);
      stock.cacheClear();
      assert.equal(shop.stock, 2);
      stock.set(7);
      assert.equal(shop.stock, 7);
    }
  });
}
