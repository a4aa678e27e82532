import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Payloads } from './payloads.js';

const payloads = new Payloads('user', undefined);

describe('format 1, which every later release must read', () => {
  test.each<[unknown, string]>([
    [undefined, '-1'],
    [null, '[null]'],
    [[Number.NaN, Infinity, -Infinity, -0], '[[-3,-4,-5,-6]]'],
    [{ id: 7, name: 'Ada', ok: true }, '[{"id":1,"name":2,"ok":3},7,"Ada",true]'],
    [Object.assign(Object.create(null), { a: 1 }), '[["null","a",1],1]'],
    ['\ud800', '["\\ud800"]'],
    [1n, '[["BigInt","1"]]'],
    [new Date(0), '[["Date","1970-01-01T00:00:00.000Z"]]'],
    [new Date(Number.NaN), '[["Date",""]]'],
    [new Map([['a', new Set([1])]]), '[["Map",1,2],"a",["Set",3],1]'],
    [/a/g, '[["RegExp","a","g"]]'],
    [new URL('a:b'), '[["URL","a:b"]]'],
    [new URLSearchParams('a=1'), '[["URLSearchParams","a=1"]]'],
    [Uint8Array.of(1).buffer, '[["ArrayBuffer","AQ=="]]'],
    [Buffer.from([1]), '[["Bytes",1],[2,3],"Buffer","AQ=="]'],
    [Buffer.alloc(0), '[["Bytes",1],[2,3],"Buffer",""]'],
    [Int16Array.of(9, 1).subarray(1), '[["Bytes",1],[2,3],"Int16Array","AQA="]'],
    [new DataView(Uint8Array.of(1).buffer), '[["Bytes",1],[2,3],"DataView","AQ=="]'],
  ])('sample %#', (value, text) => {
    expect(payloads.encode(value).payload.text).toBe(`devalue6:${text}`);
    expect(payloads.parse(`devalue6:${text}`)).toStrictEqual(value);
  });
});

test('built-in data comes back as it went', () => {
  const data = fc.anything({
    key: fc.string().filter((key) => key !== '__proto__' && key !== 'constructor'),
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(data, (value) => {
      expect(payloads.encode(value).payload.decode()).toStrictEqual(value);
    }),
  );
});

test('a cycle comes back as one', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const copy = payloads.encode(cycle).value as unknown[];
  expect(copy[0]).toBe(copy);
});

test('a view comes back on a buffer of its own bytes', () => {
  for (const view of [Buffer.from('secret').subarray(4), new DataView(new ArrayBuffer(6), 4)]) {
    expect((payloads.encode(view).value as ArrayBufferView).buffer.byteLength).toBe(2);
  }
});

test.each<[string, unknown]>([
  ['an instance', new (class User {})()],
  ['a subclass of Map', new (class Registry extends Map {})()],
  ['a subclass of Array', new (class Rows extends Array {})()],
  ['a subclass of Date', new (class Zoned extends Date {})()],
  ['an array with fields', Object.assign([1], { count: 1 })],
  ['an error', new Error('a')],
  ['a function', () => 1],
  ['a symbol', Symbol('a')],
  ['a symbol key', { [Symbol('a')]: 1 }],
  ['a key named __proto__', JSON.parse('{"__proto__":1}')],
  ['a promise', Promise.resolve()],
])('refuses %s', (_, value) => {
  expect(() => payloads.encode({ value })).toThrow(TypeError);
  expect(() => payloads.encode({ value })).toThrow(/'user': cannot store the result \(.+\); .* pass a codec/);
});

test('takes a Temporal value only from the global Temporal', () => {
  onTestFinished(() => void vi.unstubAllGlobals());
  const day = new Temporal.PlainDate(2020, 1, 2);
  vi.stubGlobal('Temporal', undefined);
  expect(() => payloads.encode(day)).toThrow('would not come back as it is');
  vi.stubGlobal('Temporal', Temporal);
  const { payload, value } = payloads.encode(day);
  expect(payload.text).toBe('devalue6:[["Temporal.PlainDate","2020-01-02"]]');
  expect(value).toBeInstanceOf(Temporal.PlainDate);
});

test("refuses what a codec of one's own cannot carry", () => {
  const json = new Payloads('user', JSON);
  expect(() => json.encode(undefined)).toThrow("stringify returned 'undefined', not text");
  const raw = new Payloads('user', { stringify: String, parse: JSON.parse });
  expect(() => raw.encode('"\ud800"')).toThrow('half of a surrogate pair');
  expect(() => raw.encode('{')).toThrow('cannot store the result');
  expect(() => json.parse('devalue6:[1]')).toThrow('another codec');
});

class Money {
  constructor(readonly amount: unknown) {}
}

test.each<[unknown, string]>([
  [new Money(1), "(this 'Money' would not come back as it is)"],
  [{ rows: [{ price: new Money(1) }] }, "(rows[0].price: this 'Money' would not come back as it is)"],
  [[new Map([['a b', { 'c d': () => 1 }]])], `([0].get("a b")["c d"]: this 'Function' would not`],
  [{ a: { b: Symbol() } }, '(a.b: Cannot stringify a Symbol'],
])('a refusal names the path to the field: %#', (value, words) => {
  expect(() => payloads.encode(value)).toThrow(words);
});

describe('classes', () => {
  const withMoney = new Payloads('user', undefined, {
    Money: {
      is: (value) => value instanceof Money,
      encode: ({ amount }) => amount,
      decode: (data) => new Money(data),
    },
  });

  test('the stored form, which every later release must read', () => {
    const text = 'devalue6:[{"price":1},["class:Money",2],{"encoded":3},"1.50"]';
    expect(withMoney.encode({ price: new Money('1.50') }).payload.text).toBe(text);
    expect(withMoney.parse(text)).toStrictEqual({ price: new Money('1.50') });
    expect(() => payloads.parse(text)).toThrow('Unknown type class:Money');
  });

  test.each([0, -0, '', null, undefined, false, 1n, new Date(0), [new Money(1)], Buffer.from('a')])(
    'an instance may be encoded as %o',
    (data) => {
      expect(withMoney.encode(new Money(data)).value).toStrictEqual(new Money(data));
    },
  );

  test('a cycle that starts at an instance is refused, and so is its stored text', () => {
    const money = new Money([]);
    (money.amount as unknown[]).push(money);
    expect(() => withMoney.encode(money)).toThrow("a cycle leads through 'Money'");
    expect(() => withMoney.parse('devalue6:[["class:Money",1],{"encoded":2},[0]]')).toThrow('a cycle');
  });

  test('a cycle that starts outside is kept if decode keeps its data, and refused if it copies it', () => {
    const order: Record<string, unknown> = {};
    order.price = new Money(order);
    const copy = withMoney.encode(order).value as { price: Money };
    expect(copy.price.amount).toBe(copy);
    const copying = new Payloads('user', undefined, {
      Money: {
        is: (value) => value instanceof Money,
        encode: ({ amount }) => amount,
        decode: (data) => new Money({ ...data }),
      },
    });
    expect(() => copying.encode(order)).toThrow('a cycle leads through one of classes');
    const twice = { cents: 1 };
    expect(copying.encode([new Money(twice), twice]).value).toEqual([new Money(twice), twice]);
  });

  test('only a cycle that an instance is part of counts, also one that it joins by a shared object', () => {
    const copying = new Payloads('user', undefined, {
      Money: {
        is: (value) => value instanceof Money,
        encode: ({ amount }) => amount,
        decode: (data) => new Money({ ...data }),
      },
    });
    const twice = { cents: 1 };
    const beside: Record<string, unknown> = { prices: [new Money(twice), new Money(twice)] };
    beside.self = beside;
    for (const value of [beside, new Money({ beside })]) expect(copying.encode(value).value).toEqual(value);
    const order: Record<string, unknown> = {};
    order.line = { order };
    order.price = new Money(order.line);
    expect(() => copying.encode(order)).toThrow('a cycle leads through one of classes');
  });

  test('plain data is written as it is without them, and the rest is still refused', () => {
    const data = { at: new Date(0), bytes: Buffer.from('a') };
    expect(withMoney.encode(data).payload.text).toBe(payloads.encode(data).payload.text);
    expect(() => withMoney.encode({ price: new Money(new WeakMap()) })).toThrow(
      "price.encoded: this 'WeakMap'",
    );
  });
});
