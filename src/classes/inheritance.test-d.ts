import { expectTypeOf } from 'expect-type';
import { asObject, dataclass, field, fields, replace } from 'pyfunctools';

class Point extends dataclass(
  { x: field<number>(), y: field({ default: 0 }) },
  { frozen: true, order: true },
) {
  static readonly axes = 2;
  length() {
    return Math.hypot(this.x, this.y);
  }
}
class Pixel extends dataclass({ colour: field<string>() }, { extends: Point }) {
  override length() {
    return super.length() + this.colour.length;
  }
  painted() {
    // @ts-expect-error an unknown field
    replace(this, { z: 1 });
    return replace(this, { x: 1, colour: 'red' });
  }
}
const pixel = new Pixel({ x: 1, colour: 'red' });
expectTypeOf(pixel).toExtend<Point>();
expectTypeOf(Pixel.axes).toBeNumber();
expectTypeOf(pixel.painted()).toEqualTypeOf<Pixel>();
expectTypeOf(pixel.__hash__()).toBeNumber();
expectTypeOf(asObject(pixel)).toEqualTypeOf<{ x: number; y: number; colour: string }>();
expectTypeOf(fields(Pixel).map(({ name }) => name)).toEqualTypeOf<('x' | 'y' | 'colour')[]>();
// @ts-expect-error an inherited field is missing
new Pixel({ colour: 'red' });
// @ts-expect-error an added field is missing
new Pixel({ x: 1 });
// @ts-expect-error an unknown field
new Pixel({ x: 1, colour: 'red', z: 1 });
// @ts-expect-error frozen is inherited
pixel.colour = 'blue';

class Sprite extends dataclass(
  { x: field({ default: 0 }), colour: field({ default: '' }) },
  { extends: Pixel },
) {}
expectTypeOf(new Sprite().painted()).toEqualTypeOf<Sprite>();
class Tile extends dataclass({ id: field<number>() }, { extends: Sprite }) {}
// @ts-expect-error frozen is inherited through every level
new Tile({ id: 1 }).id = 2;

abstract class Animal extends dataclass({ name: field<string>() }) {
  abstract speak(): string;
}
class Dog extends dataclass({ tricks: field({ default: 0 }) }, { extends: Animal, order: true }) {
  speak() {
    return 'woof';
  }
}
const dog = new Dog({ name: 'Rex' });
dog.tricks = 1;
dog.__lt__(dog);
// @ts-expect-error only a frozen one has a hash
dog.__hash__();

class Message extends dataclass({}, { frozen: true }) {}
class Click extends dataclass({ at: field<number>() }, { extends: Message }) {}
// @ts-expect-error frozen is inherited from a base without fields
new Click({ at: 1 }).at = 2;

// @ts-expect-error no dataclass
dataclass({}, { extends: Date });
// @ts-expect-error a misspelt option
dataclass({}, { extends: Point, ordered: true });

class Scaled extends Point {
  constructor(values: { x: number }, factor: number, ...labels: string[]) {
    super({ ...values, x: values.x * factor + labels.length });
  }
}
class Marker extends dataclass({ id: field<number>() }, { extends: Scaled }) {}
class Flag extends dataclass({}, { extends: Marker }) {}
new Marker({ x: 1, id: 1 }, 2, 'a', 'b');
new Marker({ x: 1, id: 1 });
new Flag({ x: 1, id: 1 }, 2);
// @ts-expect-error the second parameter has another type
new Marker({ x: 1, id: 1 }, '2');
// @ts-expect-error the base has no second parameter
new Pixel({ x: 1, colour: 'red' }, 2);

class Path extends Array<Point> {
  isClosed() {
    return this.length > 2;
  }
}
class Rows extends Array<(Point | null)[]> {}
type Ids = number[] & { __brand: 'ids' };
type Tree = string | Tree[];
class Route extends dataclass({
  path: field<Path>(),
  rows: field<Rows>(),
  ends: field<[Point, Point]>(),
  stops: field<readonly Point[]>(),
  ids: field<Ids>(),
  tree: field<Tree>(),
}) {}
type Plain = { x: number; y: number };
declare const route: Route;
const copy = asObject(route);
expectTypeOf(copy.path).toEqualTypeOf<Plain[]>();
expectTypeOf(copy.rows).toEqualTypeOf<(Plain | null)[][]>();
expectTypeOf(copy.ends).toEqualTypeOf<[Plain, Plain]>();
expectTypeOf(copy.stops).toEqualTypeOf<readonly Plain[]>();
export const ids: Ids = copy.ids;
export const tree: Tree = copy.tree;
