import { asArray, asObject, dataclass, eq, field, replace, repr, sorted, ValueSet } from 'pyfunctools';
import { expect, test } from 'vitest';

class Point extends dataclass({ x: field() }, { frozen: true, order: true }) {
  static axes = 1;
  #secret = 'kept';
  get secret() {
    return this.#secret;
  }
}
const extending = (Base) => class Pixel extends dataclass({ z: field({ default: 0 }) }, { extends: Base }) {};
const Pixel = extending(Point);

test('an added field counts in every tool', () => {
  const pixels = [2, 1, 2].map((z) => new Pixel({ x: 1, z }));
  expect([eq(pixels[0], pixels[1]), new ValueSet(pixels).size]).toEqual([false, 2]);
  expect(sorted(pixels).map(({ z }) => z)).toEqual([1, 2, 2]);
});

test("the base's members are inherited, and the base itself is unchanged", () => {
  const pixel = new Pixel({ x: 1 });
  expect([pixel instanceof Point, pixel.secret, Pixel.axes]).toEqual([true, 'kept', 1]);
  expect(Reflect.ownKeys(pixel)).toEqual(['x', 'z']);
  expect(() => new Point({ x: 1, z: 1 })).toThrow("Point: unknown field 'z'");
  expect(() => new Pixel({ z: 1 })).toThrow("Pixel: the field 'x' is missing");
  expect(() => new Pixel(1)).toThrow("Pixel: the fields must be in an object, not 'number'");
});

test("a base's own toString stays", () => {
  class Named extends Point {
    toString() {
      return 'named';
    }
  }
  const pixel = new (extending(Named))({ x: 1 });
  expect([`${pixel}`, repr(pixel), `${new Pixel({ x: 1 })}`]).toEqual([
    'named',
    'Pixel(x=1, z=0)',
    'Pixel(x=1, z=0)',
  ]);
});

test("a base's constructor runs, and must pass the added fields on", () => {
  class Rounding extends Point {
    constructor(values) {
      super({ ...values, x: Math.round(values.x) });
    }
  }
  class Dropping extends Point {
    constructor({ x }) {
      super({ x });
    }
  }
  expect(repr(new (extending(Rounding))({ x: 1.2, z: 3 }))).toBe('Pixel(x=1, z=3)');
  expect(() => new (extending(Dropping))({ x: 1, z: 3 })).toThrow(/drops the added fields/);
});

const through = (Base, rebuild) =>
  class extends Base {
    constructor(values, ...rest) {
      super(rebuild(values), ...rest);
    }
  };

test.each([
  structuredClone,
  (values) => JSON.parse(JSON.stringify(values)),
  (values) => Object.fromEntries(Object.entries(values)),
  ({ x, z, w }) => ({ x, z, ...(w && { w }) }),
])("a base's constructor may rebuild the values: %#", (rebuild) => {
  const Middle = extending(through(Point, rebuild));
  const Last = dataclass({ w: field() }, { extends: through(Middle, rebuild) });
  expect(asArray(new Middle({ x: 1, z: 3 }))).toEqual([1, 3]);
  expect(asArray(new Middle({ x: 1 }))).toEqual([1, 0]);
  expect(asArray(replace(new Last({ x: 1, z: 3, w: 4 }), { x: 2 }))).toEqual([2, 3, 4]);
});

test('a constructor between two extending dataclasses must pass the added fields on too', () => {
  const Dropping = through(Pixel, ({ x, z }) => ({ x, z }));
  const Last = dataclass({ w: field({ default: 0 }) }, { extends: Dropping });
  expect(() => new Last({ x: 1, w: 4 })).toThrow(/drops the added fields/);
  expect(asArray(new Last({ x: 1 }))).toEqual([1, 0, 0]);
});

test('a field that is declared again must be passed on too', () => {
  const Dropping = through(Pixel, ({ x }) => ({ x }));
  const Again = dataclass({ z: field({ default: 1 }) }, { extends: Dropping });
  expect(() => new Again({ x: 1, z: 7 })).toThrow(/drops the added fields/);
  expect(new Again({ x: 1 }).z).toBe(1);
});

test('an instance that is made on the way, or fails, does not hide a dropped field', () => {
  const Nesting = extending(
    through(Point, ({ x }) => {
      if (x > 0) {
        new Nesting({ x: 0 });
        expect(() => new Nesting({ x: 0, z: 1 })).toThrow(/drops/);
      }
      return { x };
    }),
  );
  expect(() => new Nesting({ x: 1, z: 3 })).toThrow(/drops the added fields/);
  expect(new Nesting({ x: 1 }).z).toBe(0);
});

test("further arguments reach the base's constructor", () => {
  class Scaled extends Point {
    constructor(values, factor) {
      super({ ...values, x: values.x * factor });
    }
  }
  expect(new (extending(extending(Scaled)))({ x: 2 }, 10).x).toBe(20);
});

const withGetter = (Base, name) =>
  class Computed extends Base {
    get [name]() {
      return 'getter';
    }
  };

test.each([false, true])("an added field wins over a base's getter, with frozen: %s", (frozen) => {
  const Base = withGetter(dataclass({ x: field() }, { frozen }), 'z');
  const Added = extending(Base);
  expect({ ...new Added({ x: 1, z: 3 }) }).toEqual({ x: 1, z: 3 });
  expect(new (dataclass({}, { extends: Added }))({ x: 1 }).z).toBe(0);
  expect(new Base({ x: 1 }).z).toBe('getter');
});

test.each([false, true])("a subclass's getter named as a field is refused, with frozen: %s", (frozen) => {
  const Base = dataclass({ x: field() }, { frozen });
  new Base({ x: 1 });
  const Computed = withGetter(Base, 'x');
  for (const Type of [Computed, Computed, extending(Computed), withGetter(extending(Base), 'z')])
    expect(() => new Type({ x: 1 })).toThrow(/the getter '[xz]' has the name of a field/);
});

test('a getter with a setter holds a field that is not frozen', () => {
  const withAccessor = (Base, name) =>
    class extends Base {
      get [name]() {
        return this.held;
      }
      set [name](value) {
        this.held = Math.round(value);
      }
    };
  const Mutable = dataclass({ x: field() });
  expect(new (withAccessor(Mutable, 'x'))({ x: 1.2 }).x).toBe(1);
  expect(new (extending(withAccessor(Mutable, 'z')))({ x: 1, z: 2.2 }).z).toBe(2);
  expect(() => new (withAccessor(Point, 'x'))({ x: 1 })).toThrow(/has the name of a field/);
});

test('the copy of an Array subclass is a plain array, whatever else that class holds', () => {
  class Path extends Array {
    #shown = 1;
    onChange = () => {};
    toJSON() {
      return this.slice(0, this.#shown);
    }
  }
  const route = new (dataclass({ path: field() }))({ path: Path.of(new Point({ x: 1 })) });
  route.path.owner = route;
  expect(asObject(route)).toStrictEqual({ path: [{ x: 1 }] });
  expect(JSON.stringify(structuredClone(asArray(route)))).toBe('[[[1]]]');
});

test('what cannot be extended is refused', () => {
  expect(() => extending(Date)).toThrow("extends must be a dataclass, and 'Date' is none");
  expect(() => extending(() => 0)).toThrow(/is none/);
  expect(() => dataclass({}, { extends: Point, frozen: false })).toThrow(
    "frozen must be true, as in 'Point'",
  );
});
