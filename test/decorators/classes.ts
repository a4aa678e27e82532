// Compiled by each compiler, under both conventions, and then run.
import assert from 'node:assert/strict';
import {
  abc,
  cache,
  cachedProperty,
  cacheOf,
  compareBy,
  ge,
  lruCache,
  printable,
  recursiveRepr,
  repr,
  singleDispatchMethod,
  totalOrdering,
} from 'pyfunctools';

let computed = 0;

class Shop {
  #markup: number;
  constructor(markup: number) {
    this.#markup = markup;
  }
  @lruCache({ maxSize: 2 })
  price(cost: number) {
    computed++;
    return cost * this.#markup;
  }
  @cachedProperty
  get catalogue() {
    return [this.#markup];
  }
  @cache
  static open(markup: number) {
    return new this(markup);
  }
  @cachedProperty
  static get flagship() {
    return new this(9);
  }
}

class Outlet extends Shop {
  @lruCache
  override price(cost: number) {
    return super.price(cost) - 1;
  }
  override get catalogue() {
    return [...super.catalogue, 0];
  }
}

const shop = new Shop(2);
const outlet = Object.freeze(new Outlet(3));
assert.deepEqual(
  [shop.price(5), shop.price(5), outlet.price(5), outlet.price(5), computed],
  [10, 10, 14, 14, 2],
);
assert.deepEqual(cacheOf(outlet, 'price').cacheInfo(), { hits: 1, misses: 1, maxSize: 128, currSize: 1 });
assert.equal(Shop.open(1), Shop.open(1));
assert.equal(Shop.flagship, Shop.flagship);
assert.ok(Outlet.open(1) instanceof Outlet && Outlet.flagship instanceof Outlet);

const open = new Outlet(4);
assert.deepEqual(
  [open.catalogue, open.catalogue, outlet.catalogue],
  [
    [4, 0],
    [4, 0],
    [3, 0],
  ],
);
cacheOf(outlet, 'catalogue').set([7]);
assert.deepEqual(outlet.catalogue, [7, 0]);
assert.ok(Reflect.set(shop, 'catalogue', [1]));
assert.deepEqual([shop.catalogue, Object.keys(shop)], [[1], []]);
Reflect.deleteProperty(shop, 'catalogue');
assert.deepEqual(shop.catalogue, [2]);
assert.equal(shop.catalogue, shop.catalogue);

class Formatter {
  @singleDispatchMethod
  format(_value: unknown) {
    return 'other';
  }
  @singleDispatchMethod.register('format', [Number, BigInt])
  formatNumber(_value: number | bigint) {
    return 'number';
  }
  @singleDispatchMethod.register('parse', String)
  static parseText(_value: string) {
    return 'text';
  }
  @singleDispatchMethod
  static parse(_value: unknown) {
    return 'other';
  }
}
class Fancy extends Formatter {
  @singleDispatchMethod.register('format', abc.Sequence)
  formatSequence(_value: ArrayLike<unknown>) {
    return 'sequence';
  }
  @singleDispatchMethod.register('format', BigInt)
  formatBig(_value: bigint) {
    return 'big';
  }
  @singleDispatchMethod.register('parse', Number)
  static parseNumber(_value: number) {
    return 'number';
  }
}
const formats = (formatter: Formatter) => [1, 1n, 'a'].map((value) => formatter.format(value));
assert.deepEqual(formats(new Fancy()), ['number', 'big', 'sequence']);
assert.deepEqual(formats(new Formatter()), ['number', 'number', 'other']);
assert.deepEqual(
  [Fancy.parse('a'), Fancy.parse(1), Formatter.parse('a'), Formatter.parse(1)],
  ['text', 'number', 'text', 'other'],
);

@totalOrdering
class Level {
  constructor(readonly n: number) {}
  __lt__(other: Level) {
    return this.n < other.n;
  }
  @recursiveRepr
  __repr__() {
    return `Level(${repr(this)})`;
  }
}
@compareBy((version: Version) => version.major)
class Version {
  constructor(readonly major: number) {}
}
assert.deepEqual(
  [ge(new Level(2), new Level(1)), ge(new Version(10), new Version(9)), repr(new Level(1))],
  [true, true, 'Level(...)'],
);

let time = 0;

@printable
class Session {
  @cache({ ttlMs: (token: { lifeMs: number }) => token.lifeMs, now: () => time })
  get token() {
    return { lifeMs: 10, issued: time };
  }
  @lruCache
  static get started() {
    return time;
  }
  @lruCache({ maxWeight: 5, weigh: (page: string) => page.length })
  async page(length: number) {
    return 'x'.repeat(length);
  }
  __repr__() {
    return 'Session()';
  }
}

const session = new Session();
const issued = [0, 9, 10].map((ms) => {
  time = ms;
  return [session.token.issued, Session.started];
});
assert.deepEqual(issued, [
  [0, 0],
  [0, 0],
  [10, 0],
]);
cacheOf(session, 'token').set({ lifeMs: 1, issued: -1 });
assert.equal(session.token.issued, -1);
cacheOf(Session, 'started').cacheClear();
assert.equal(Session.started, 10);
await Promise.all([session.page(5), session.page(6)]);
assert.deepEqual(
  [await cacheOf(session, 'page').cachePeek(5), cacheOf(session, 'page').cacheHas(6)],
  ['xxxxx', false],
);
assert.equal(`${session}`, 'Session()');

/** Gets a misplaced decorator past the compiler, as in JavaScript. */
const untyped = (decorator: unknown) => decorator as (...args: unknown[]) => void;

const refusals: [RegExp, () => void][] = [
  [
    /lruCache: cannot decorate the setter 'x'/,
    () => {
      class _Wrong {
        @untyped(lruCache()) set x(_value: number) {}
      }
    },
  ],
  [
    /cache: cannot decorate the field 'x'/,
    () => {
      class _Wrong {
        @untyped(cache) x = () => 1;
      }
    },
  ],
  [
    /cachedProperty: cannot decorate the method 'x'/,
    () => {
      class _Wrong {
        @untyped(cachedProperty) x() {}
      }
    },
  ],
  [
    /totalOrdering: cannot decorate the method 'x'/,
    () => {
      class _Wrong {
        @untyped(totalOrdering) x() {}
      }
    },
  ],
  [
    /cache: cannot decorate the class/,
    () => {
      @untyped(cache)
      class _Wrong {}
    },
  ],
];
for (const [message, define] of refusals) assert.throws(define, message);

console.log('passed');
