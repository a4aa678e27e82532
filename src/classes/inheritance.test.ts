import { dataclass, eq, field, repr, sorted, ValueSet } from 'pyfunctools';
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

test('what cannot be extended is refused', () => {
  expect(() => extending(Date)).toThrow("extends must be a dataclass, and 'Date' is none");
  expect(() => extending(() => 0)).toThrow(/is none/);
  expect(() => dataclass({}, { extends: Point, frozen: false })).toThrow(
    "frozen must be true, as in 'Point'",
  );
});
