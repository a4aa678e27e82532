// What `by: 'value'` tells apart beyond `eq`, and that an invalidation is no stricter than `eq`.
import { cache, cacheOf, decorate, eq, hash, lruCache, ValueSet } from 'pyfunctools';
import { describe, expect, test, vi } from 'vitest';

const SYMBOL = Symbol('field');
const withHidden = (object, name, value) => Object.defineProperty(object, name, { value });
const withHole = (array, index) => Reflect.deleteProperty(array, index) && array;
const template = (strings) => strings;

/** Each makes, from 0 and from 1, values that `eq` calls equal and a function can tell apart. */
const DETAILS = Object.entries({
  'the index of a match': (n) => [...'ab ab'.matchAll(/ab/g)][n],
  'the input of a match': (n) => /a/.exec(`a${n}`),
  'a long input of a match': (n) => /a/.exec(`${'a'.repeat(1000)}${n}`),
  'the raw text of a template': (n) => (n ? template`\x41` : template`A`),
  "an array's field": (total) => Object.assign([1, 2], { total }),
  "an array's field of undefined": (n) => Object.assign([1], n ? { total: undefined } : {}),
  "an array's symbol field": (n) => Object.assign([1], { [SYMBOL]: n }),
  "an array's hidden field": (n) => withHidden([1], 'total', n),
  'a field that looks like an index': (n) => Object.assign([1, 2], { '01': n }),
  "the name of an array's field": (n) => Object.assign([], { [`field${n}`]: 1 }),
  "the order of an array's fields": (n) => Object.assign([], n ? { a: 1, b: 1 } : { b: 1, a: 1 }),
  "a long array's field": (total) => Object.assign(Array(500).fill(0), { total }),
  'a hole': (n) => (n ? Array(1) : [undefined]),
  'the place of a hole': (n) => withHole([undefined, undefined], n),
  'a hole beside a field': (n) => (n ? Object.assign(Array(1), { total: 1 }) : [undefined]),
  'a hidden field': (n) => withHidden({ a: 1 }, 'secret', n),
  'whether there is a hidden field': (n) => (n ? withHidden({}, 'secret', undefined) : {}),
  'a hidden field with no prototype': (n) => withHidden(Object.create(null), 'secret', n),
  'a hidden field beside a symbol': (n) => withHidden({ [SYMBOL]: 1 }, 'secret', n),
  lastIndex: (lastIndex) => Object.assign(/a/g, { lastIndex }),
  "a Date's field": (zone) => Object.assign(new Date(0), { zone }),
  "a Map's field": (total) => Object.assign(new Map([[1, 2]]), { total }),
});

const PLACES = Object.entries({
  alone: (value) => [value],
  'as a third argument': (value) => [1, 'b', value],
  'in an object': (value) => [{ rows: [value] }],
  'in a Map': (value) => [new Map([['rows', value]])],
  'in a Set': (value) => [new Set([value])],
  'in a large array': (value) => [[...Array(300).keys(), value]],
});

/** A cached function that answers with the number of its run. */
function numbered(options?) {
  let runs = 0;
  return cache((..._args) => runs++, options);
}

describe.each(DETAILS)('%s', (_, make) => {
  test('makes an entry of its own, wherever it stands', () => {
    for (const [place, argsOf] of PLACES) {
      const cached = numbered();
      const answers = [0, 1, 0, 1].map((n) => cached(...argsOf(make(n))));
      expect(answers, place).toEqual([0, 1, 0, 1]);
    }
  });

  test('does not count for cacheDelete', () => {
    for (const [place, argsOf] of PLACES) {
      for (const stored of [[0], [1], [0, 1]]) {
        const cached = numbered();
        cached('other');
        for (const n of stored) cached(...argsOf(make(n)));
        expect(cached.cacheDelete(...argsOf(make(0))), place).toBe(true);
        expect([cached.cacheInfo().currSize, cached.cacheHas('other')], place).toEqual([1, true]);
      }
    }
  });

  test("does not count for eq, hash, a ValueSet or by: 'eq'", () => {
    const [a, b] = [make(0), make(1)];
    expect([eq(a, b), hash(a) === hash(b), new ValueSet([a, b]).size]).toEqual([true, true, 1]);
    const cached = numbered({ by: 'eq' });
    expect([cached(a), cached(b)]).toEqual([0, 0]);
  });
});

test('each match of one word gets its own answer', () => {
  expect([...'ab ab'.matchAll(/ab/g)].map(cache((match) => match.index))).toEqual([0, 3]);
});

test('a RegExp is keyed as it was before the function moved its lastIndex', () => {
  const next = cache((pattern) => pattern.exec('aa').index);
  const pattern = /a/g;
  expect([next(pattern), next(pattern), next(/a/g), next.cacheInfo().hits]).toEqual([0, 1, 0, 1]);
});

test('details count in what key returns, and on a method', () => {
  class Text {
    place({ match }) {
      return match.index;
    }
  }
  decorate(Text, { place: lruCache({ key: ({ match }) => match }) });
  const text = new Text();
  expect([...'a a'.matchAll(/a/g)].map((match) => text.place({ match }))).toEqual([0, 2]);
  expect(cacheOf(text, 'place').cacheDelete({ match: ['a'] })).toBe(true);
  expect(cacheOf(text, 'place').cacheInfo().currSize).toBe(0);
});

describe.each([
  ['an array', () => [1]],
  ['a plain object', () => ({ a: 1 })],
])('a hidden field of %s', (_, make) => {
  test('goes by identity, so it may hold what no key could', () => {
    const cycle = { unhashable: { __eq__: () => true } };
    cycle.self = cycle;
    const cached = numbered();
    const answers = [cycle, cycle, {}, {}].map((meta) => cached(withHidden(make(), 'meta', meta)));
    expect(answers).toEqual([0, 0, 1, 2]);
  });

  test('is not read if it is a getter', () => {
    const [get, other] = [vi.fn(), vi.fn()];
    const lazy = (get) => Object.defineProperty(make(), 'lazy', { get });
    const cached = numbered();
    expect([cached(lazy(get)), cached(lazy(get)), cached(lazy(other))]).toEqual([0, 0, 1]);
    expect([cached.cacheDeleteWhere(() => false), cached.cacheDelete(lazy(get))]).toEqual([0, true]);
    expect([get.mock.calls, other.mock.calls]).toEqual([[], []]);
  });
});

test("an array's enumerable getter is not run either", () => {
  const get = vi.fn();
  numbered()(Object.defineProperty([], 'total', { get, enumerable: true }));
  expect(get).not.toHaveBeenCalled();
});

describe.each([Headers, FormData])('%o', (List) => {
  const listOf = (...values) => {
    const list = new List();
    for (const value of values) list.append('token', value);
    return list;
  };

  test('matches by its entries', () => {
    const cached = numbered();
    const lists = [listOf('a'), listOf('a'), listOf('b'), listOf('a', 'b'), listOf('b', 'a'), listOf()];
    expect(lists.map((list) => cached(list))).toEqual([0, 0, 1, 2, 3, 4]);
  });

  test('gets a new answer once it has changed, and cacheDelete removes the old one too', () => {
    const tokenOf = cache(({ list }) => list.get('token'));
    const list = listOf('old');
    expect(tokenOf({ list })).toBe('old');
    list.set('token', 'new');
    expect([tokenOf({ list }), tokenOf({ list: listOf('old') })]).toEqual(['new', 'old']);
    expect([tokenOf.cacheDelete({ list }), tokenOf.cacheInfo().currSize]).toEqual([true, 0]);
  });

  test('matches no other class with those entries, and is only itself to eq', () => {
    class Signed extends List {}
    const cached = numbered();
    const empties = [
      new Headers(),
      new FormData(),
      new Map(),
      new URLSearchParams(),
      new Signed(),
      new Signed(),
    ];
    expect(empties.map((list) => cached(list))).toEqual([0, 1, 2, 3, 4, 5]);
    expect([eq(listOf(), listOf()), new ValueSet([listOf(), listOf()]).size]).toEqual([false, 2]);
  });
});

test('two files of one name in a FormData are not taken for each other', () => {
  const cached = numbered();
  const answers = ['a', 'b'].map((text) => {
    const form = new FormData();
    form.append('file', new Blob([text]), 'notes.txt');
    return cached(form);
  });
  expect(answers).toEqual([0, 1]);
});

test('what only presents itself as a Map matches as the same object with the same content', () => {
  class Registry {
    inner = new Map();
    [Symbol.toStringTag] = 'Map';
    [Symbol.iterator]() {
      return this.inner.entries();
    }
  }
  const cached = numbered();
  const registry = new Registry();
  expect([cached(registry), cached(registry), cached(new Registry())]).toEqual([0, 0, 1]);
  registry.inner.set('self', registry).set('unhashable', { __eq__: () => false });
  expect([cached(registry), cached(registry)]).toEqual([2, 2]);
  expect([cached.cacheDelete(registry), cached.cacheInfo().currSize]).toEqual([true, 1]);
});

test('a plain object that presents itself as a Set still has its fields compared', () => {
  const cached = cache(({ version }) => version);
  const tagged = { version: 1, [Symbol.toStringTag]: 'Set', *[Symbol.iterator]() {} };
  expect([cached(tagged), cached(Object.assign(tagged, { version: 2 }))]).toEqual([1, 2]);
});

test('a Buffer is known, so it matches by its bytes', () => {
  const cached = numbered();
  const values = [Buffer.from('a'), Buffer.from('ba').subarray(1), Uint8Array.of(97), Buffer.from('b')];
  expect(values.map((bytes) => cached(bytes))).toEqual([0, 0, 1, 2]);
});

test('an entry with details that was evicted or cleared is not deleted in place of its successor', () => {
  const cached = lruCache((_rows) => 0, { maxSize: 1 });
  for (const drop of [() => {}, cached.cacheClear]) {
    cached(Object.assign([1], { total: 1 }));
    drop();
    cached([2]);
    expect([cached.cacheDelete([1]), cached.cacheHas([2])]).toEqual([false, true]);
  }
});

test('cacheDelete ends a pending load and a refresh whose keys have other details', async () => {
  const page = (total) => Object.assign([1], { total });
  const cached = cache(async (rows) => rows.total);
  await cached(page(1));
  const running = [cached.cacheRefresh(page(1)), cached(page(2))];
  cached.cacheDelete(page(3));
  expect([await Promise.all(running), cached.cacheInfo().currSize]).toEqual([[1, 2], 0]);
});

describe('a last argument of undefined', () => {
  test.each([{}, { by: 'eq' }, { by: 'identity' }, { typed: true }, { ttlMs: 1e9 }])(
    'is no argument to plain parameters, with %o',
    (options) => {
      for (const id of [1, 'a', null, undefined]) {
        for (const fn of [(_id, _options) => ({}), (_id, _options, _more) => ({})]) {
          const cached = cache(fn, options);
          expect(cached(id, undefined)).toBe(cached(id));
          expect(cached(id, undefined, undefined)).toBe(cached(id));
          expect([cached.cacheDelete(id), cached.cacheInfo().currSize]).toEqual([true, 0]);
          cached(id);
          expect([cached.cacheHas(id, undefined), cached.cacheDelete(id, undefined)]).toEqual([true, true]);
        }
      }
    },
  );

  test('is none to a method either', () => {
    class Users {
      find(_id, _options?) {
        return {};
      }
    }
    decorate(Users, { find: cache });
    const users = new Users();
    expect(users.find(1, undefined)).toBe(users.find(1));
  });

  test('is not null, and keeps its place before another argument', () => {
    const cached = cache((a, b) => [a, b]);
    expect([cached(1), cached(1, null), cached(undefined, 1)]).toEqual([
      [1, undefined],
      [1, null],
      [undefined, 1],
    ]);
  });

  test('counts for a function or a key that can see it', () => {
    function count(_a, _b) {
      return arguments.length;
    }
    const rest = (...args) => args.length;
    for (const cached of [cache(count), cache(rest), cache(rest, { arity: 2 })]) {
      expect([cached(1), cached(1, undefined)]).toEqual([1, 2]);
    }
    const keyed = cache((_a, _b) => ({}), { key: rest });
    expect(keyed(1)).not.toBe(keyed(1, undefined));
  });
});
