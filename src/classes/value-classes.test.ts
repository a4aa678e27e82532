import {
  asArray,
  asObject,
  compare,
  compareBy,
  dataclass,
  eq,
  field,
  fields,
  ge,
  hash,
  lt,
  ne,
  replace,
  repr,
  sorted,
  totalOrdering,
  ValueMap,
} from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { Boxed, nest } from '../../test/support/values.js';

class Point extends dataclass({ x: field(), y: field({ default: 0 }) }, { order: true, frozen: true }) {}
class Version {
  constructor(
    readonly major: number,
    readonly note = '',
  ) {}
}
compareBy(Version, ({ major }) => [major]);

describe('compareBy', () => {
  test('one key gives equality, order and hash, to subclasses too', () => {
    class Release extends Version {}
    const [a, b] = [new Version(9, 'a'), new Release(9, 'b')];
    expect([eq(a, b), ge(a, b), lt(a, new Release(10)), hash(a)]).toEqual([true, true, true, hash(b)]);
  });

  test('it declines strangers', () => {
    expect([eq(new Version(1), { major: 1 }), eq(new Version(1), [1]), eq(new Version(1), null)]).toEqual([
      false,
      false,
      false,
    ]);
    expect(() => lt(new Version(1), 2)).toThrow("'Version' and 'number'");
  });

  test('an inherited __ne__ follows the new key', () => {
    class Parent {
      __ne__() {
        return true;
      }
    }
    const Child = compareBy(class extends Parent {}, () => 0);
    expect(ne(new Child(), new Child())).toBe(false);
  });

  test('a hook that it would overwrite, and a missing key, are refused', () => {
    expect(() => compareBy(Boxed, ({ n }) => n)).toThrow(/'Boxed' already has __eq__/);
    expect(() => compareBy(class {})).toThrow(/needs a key/);
  });
});

test.each([(n) => new Version(n), (x) => new Point({ x })])(
  'NaN inside %s is not below, and refuses to be sorted',
  (make) => {
    expect(lt(make(Number.NaN), make(1))).toBe(false);
    expect(() => compare(make(Number.NaN), make(1))).toThrow(/nullsLast/);
    expect(() => sorted([[make(1)], [make(Number.NaN)]])).toThrow(/nullsLast/);
  },
);

describe('the guard against native <', () => {
  const Ordered = totalOrdering(class extends Boxed {});
  test.each([
    [new Ordered(1), '[object Object]'],
    [new Version(1), '[object Object]'],
    [new Point({ x: 1 }), 'Point(x=1, y=0)'],
  ])('throws for %o, while strings keep working', (value, text) => {
    expect(() => value < value).toThrow(/use lt\(a, b\)/);
    expect([`${value}`, String(value), ''.concat(value), [value].join()]).toEqual(Array(4).fill(text));
  });

  test('yields to valueOf and Symbol.toPrimitive, also in a subclass', () => {
    class Weight extends Point {
      valueOf() {
        return this.x;
      }
    }
    const Own = compareBy(
      class {
        [Symbol.toPrimitive]() {
          return 4;
        }
      },
      () => 0,
    );
    expect([new Weight({ x: 9 }) < new Weight({ x: 10 }), new Weight({ x: 9 }) + 1, +new Own()]).toEqual([
      true,
      10,
      4,
    ]);
  });
});

describe('dataclass', () => {
  test('names the field that is missing or unknown', () => {
    expect(() => new Point()).toThrow("Point: the field 'x' is missing");
    expect(() => new Point({ x: 1, yy: 2 })).toThrow("Point: unknown field 'yy'; did you mean 'y'?");
    expect(() => new (dataclass({ toString: field() }))({})).toThrow(/'toString' is missing/);
  });

  test('frozen covers the listed fields only, and __postInit__ sees just those', () => {
    const seen = [];
    class Labelled extends Point {
      label = 'a';
      __postInit__() {
        seen.push({ ...this });
      }
    }
    const point = new Labelled({ x: 1 });
    expect([
      Reflect.set(point, 'label', 'b'),
      Reflect.set(point, 'x', 2),
      Reflect.deleteProperty(point, 'x'),
      seen,
    ]).toEqual([true, false, false, [{ x: 1, y: 0 }]]);
  });

  test('the fields may come in any order, and inherited ones do not count', () => {
    expect(Object.entries(new Point({ y: 2, x: 1 })).join(' ')).toBe('x,1 y,2');
    expect(new Point(Object.assign(Object.create({ y: 5, z: 6 }), { x: 1 })).y).toBe(0);
  });

  test('a frozen one asks Vue for no proxy just when a read through it would throw', () => {
    const skips = (x) => new Point({ x }).__v_skip;
    const markedRaw = Object.defineProperty([], '__v_skip', { value: true });
    const replaced = [[], {}, new Map(), new WeakSet(), new Point({ x: 1 })];
    const leftAlone = [1, null, new Date(0), () => 0, Object.freeze([]), new ValueMap(), markedRaw];
    expect(replaced.map(skips)).not.toContain(false);
    expect(leftAlone.map(skips)).not.toContain(true);
    expect(Object.assign(new Point({ x: 1 }), { __v_skip: true }).__v_skip).toBe(true);
    expect(new (dataclass({ x: field() }))({ x: [] }).__v_skip).toBeUndefined();
  });

  test('undefined asks for the default, but replace keeps one that was assigned', () => {
    class Note extends dataclass({ id: field(), text: field({ default: 'none' }) }) {}
    const note = new Note({ id: 1, text: undefined });
    expect(note.text).toBe('none');
    note.text = undefined;
    expect([replace(note, { id: 2 }).text, replace(note, { text: undefined }).text]).toEqual([
      undefined,
      'none',
    ]);
  });

  test('a factory runs for each instance, and shared mutable defaults are refused', () => {
    class Post extends dataclass({ tags: field({ defaultFactory: () => [] }) }) {}
    expect(new Post().tags).not.toBe(new Post().tags);
    for (const value of [{}, new Date(), new ValueMap(), new Post()])
      expect(() => field({ default: value })).toThrow(/defaultFactory/);
    expect(field({ default: new Point({ x: 1 }) }).optional).toBe(true);
    expect(() => field({ default: 1, defaultFactory: () => 1 })).toThrow(/not both/);
  });

  test('fields lists them for a class or an instance', () => {
    expect(fields(Point)).toMatchObject([
      { name: 'x', optional: false },
      { name: 'y', default: 0, compare: true },
    ]);
    expect(fields(new Point({ x: 1 }))).toBe(fields(Point));
  });

  test('asObject copies deeply, and refuses a cycle', () => {
    const date = new Date(0);
    const inner = new Point({ x: date });
    const { x } = asObject(
      new Point({ x: { list: [inner], map: new Map([[1, inner]]), values: new ValueMap([[[1], inner]]) } }),
    );
    expect([x.list[0], x.map.get(1), x.values.get([1])]).toStrictEqual(Array(3).fill({ x: date, y: 0 }));
    expect(x.list[0].x).not.toBe(date);
    const list = [];
    list.push(new Point({ x: list }));
    expect(() => asArray(list[0])).toThrow(/cycle/);
    expect(repr(list[0])).toBe('Point(x=[...], y=0)');
  });

  test('repr stays within its limits on deep and shared instances', () => {
    expect(repr(nest(3000, (x) => new Point({ x })))).toContain('Point(x=..., y=0)');
    expect(repr(nest(100, (x) => new Point({ x, y: x }))).length).toBe(100_003);
  });
});
