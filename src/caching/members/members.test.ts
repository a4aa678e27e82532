import { cache, cachedProperty, cacheOf, compareBy, decorate, eq, lruCache, wraps } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

describe('cached methods', () => {
  class Shop {
    constructor(readonly name: string) {}
    price(sku) {
      return [this.name, sku];
    }
  }
  compareBy(Shop, () => 'all equal');
  decorate(Shop, { price: lruCache({ maxSize: 2 }) });

  test('each instance has its own cache, even an equal one', () => {
    const [a, b] = [new Shop('a'), Object.freeze(new Shop('b'))];
    expect([eq(a, b), a.price(1), b.price(1), b.price(1) === b.price(1)]).toEqual([
      true,
      ['a', 1],
      ['b', 1],
      true,
    ]);
    expect([a, b].map((shop) => cacheOf(shop, 'price').cacheInfo().hits)).toEqual([0, 2]);
    expect(Reflect.ownKeys(a)).toEqual(['name']);
  });

  test('arguments that the method cannot see are dropped', () => {
    const shop = new Shop('a');
    expect(shop.price(1, 'index')).toBe(shop.price(1));
    expect(cacheOf(shop, 'price').cacheDelete(1, 'index')).toBe(true);
  });

  test('key gets the instance as this', () => {
    const counter = decorate(
      { unit: 'a', read: () => Symbol() },
      {
        read: cache({
          key() {
            return this.unit;
          },
        }),
      },
    );
    counter.read();
    counter.unit = 'b';
    expect(cacheOf(counter, 'read').cacheHas()).toBe(false);
  });

  test('cacheOf sees through another decorator', () => {
    const passing = (method) =>
      wraps(method)(function (...args) {
        return method.apply(this, args);
      });
    const object = decorate({ read: (n) => n }, { read: [passing, cache] });
    object.read(1);
    expect(cacheOf(object, 'read').cacheHas(1)).toBe(true);
  });

  test('a lost this and an uncached member get clear errors', () => {
    const { price } = new Shop('a');
    expect(() => price(1)).toThrow(/'price' needs an instance/);
    expect(() => cacheOf(new Shop('a'), 'name')).toThrow(/'name' of 'Shop' is not cached/);
  });
});

describe('cachedProperty', () => {
  function counting(compute = (n) => n) {
    class Report {
      #count = 0;
      get total() {
        return compute(++this.#count);
      }
    }
    return decorate(Report, { total: cachedProperty });
  }

  test('computes once, stays hidden, and yields to assignment and delete', () => {
    const report = new (counting())();
    expect([report.total, report.total, Object.keys(report), JSON.stringify(report), { ...report }]).toEqual([
      1,
      1,
      [],
      '{}',
      {},
    ]);
    report.total = 9;
    expect([report.total, Object.keys(report)]).toEqual([9, []]);
    delete report.total;
    expect(report.total).toBe(2);
  });

  test('assignment before the first read skips the getter', () => {
    const report = new (counting(expect.unreachable))();
    report.total = 9;
    expect([report.total, Object.keys(report)]).toEqual([9, []]);
  });

  test.each([(x) => x, Object.freeze, Object.seal])('cacheOf sets and clears, after %o', (lock) => {
    const report = lock(new (counting())());
    const controls = cacheOf(report, 'total');
    expect([report.total, report.total]).toEqual([1, 1]);
    controls.set(undefined);
    expect(report.total).toBe(undefined);
    controls.cacheClear();
    expect(report.total).toBe(2);
  });

  test('an instance that was frozen after the read says why it cannot change', () => {
    const report = new (counting())();
    expect([report.total, Object.freeze(report).total]).toEqual([1, 1]);
    expect(() => cacheOf(report, 'total').cacheClear()).toThrow(/frozen after it was read/);
    expect(() => cacheOf(report, 'total').set(2)).toThrow(/frozen after it was read/);
  });

  test('a throw and a rejection are not kept', async () => {
    const report = new (counting((n) =>
      n === 1 ? JSON.parse('{') : n === 2 ? Promise.reject(n) : Promise.resolve(n),
    ))();
    expect(() => report.total).toThrow(SyntaxError);
    expect([await report.total.catch(() => report.total), await report.total]).toEqual([3, 3]);
  });

  test('a late rejection does not clear a newer value', async () => {
    const report = new (counting(() => Promise.reject(0)))();
    const failing = report.total;
    report.total = 'newer';
    expect(await failing.catch(() => report.total)).toBe('newer');
  });

  test('on a plain object it leaves equality alone, and can be cleared', () => {
    let count = 0;
    const object = decorate(
      {
        a: 1,
        get total() {
          return ++count;
        },
      },
      { total: cachedProperty },
    );
    expect([object.total, object.total, eq(object, { a: 1 })]).toEqual([1, 1, true]);
    cacheOf(object, 'total').cacheClear();
    expect(object.total).toBe(2);
  });

  test('a setter, a method and a plain call are refused', () => {
    expect(() =>
      decorate(
        {
          get a() {
            return 1;
          },
          set a(_) {},
        },
        { a: cachedProperty },
      ),
    ).toThrow(/'a' has a setter/);
    expect(() => decorate({ a() {} }, { a: cachedProperty })).toThrow(
      "cannot decorate the method 'a'; put it on a getter",
    );
    expect(() => cachedProperty(() => 1)).toThrow(/put it on a getter/);
  });
});
