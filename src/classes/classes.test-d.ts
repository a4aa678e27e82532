import { expectTypeOf } from 'expect-type';
import {
  asArray,
  asObject,
  compareBy,
  dataclass,
  field,
  fields,
  NotImplemented,
  printable,
  replace,
  totalOrdering,
} from 'pyfunctools';

class Point extends dataclass(
  {
    x: field<number>(),
    y: field({ default: 0 }),
    tags: field<string[]>({ defaultFactory: () => [], compare: false }),
  },
  { order: true, frozen: true },
) {
  __postInit__() {
    expectTypeOf(this.x).toBeNumber();
  }
}
const point = new Point({ x: 1, y: 2 });
expectTypeOf(point.y).toEqualTypeOf<number>();
expectTypeOf(replace(point, { tags: ['a'] })).toEqualTypeOf<Point>();
expectTypeOf(fields(Point).map(({ name }) => name)).toEqualTypeOf<('x' | 'y' | 'tags')[]>();
// @ts-expect-error a missing field
new Point({ y: 1 });
// @ts-expect-error an unknown field
new Point({ x: 1, z: 1 });
// @ts-expect-error the wrong type
new Point({ x: '1' });
// @ts-expect-error frozen
point.x = 2;
// @ts-expect-error an unknown field
replace(point, { z: 1 });
// @ts-expect-error a misspelt option
dataclass({}, { frozen: true, ordered: true });
// @ts-expect-error two defaults
field({ default: 1, defaultFactory: () => 1 });
// @ts-expect-error no dataclass
asObject({ x: 1 });

class Path extends dataclass({
  points: field<Point[]>({ defaultFactory: () => [] }),
  at: field<Date | null>({ default: null }),
}) {}
new Path().at = new Date();
expectTypeOf(asObject(new Path())).toEqualTypeOf<{
  points: { x: number; y: number; tags: string[] }[];
  at: Date | null;
}>();

@totalOrdering
class Level {
  constructor(readonly n: number) {}
  __lt__(other: unknown) {
    return other instanceof Level ? this.n < other.n : NotImplemented;
  }
}
expectTypeOf(new Level(1).__lt__(1)).toEqualTypeOf<boolean | NotImplemented>();

class Version {
  constructor(readonly major: number) {}
}
expectTypeOf(compareBy(Version, (version) => expectTypeOf(version).toEqualTypeOf<Version>())).toEqualTypeOf<
  typeof Version
>();
// @ts-expect-error the key is for another class
compareBy((version: Version) => version.major)(Level);

class Vector extends dataclass({ x: field<number>(), unit: field<'m' | 'ft'>() }, { frozen: true }) {
  moved() {
    // @ts-expect-error an unknown field
    replace(this, { z: 1 });
    // @ts-expect-error the wrong type
    replace(this, { x: '1' });
    // @ts-expect-error not among the field's values
    replace(this, { unit: 'km' });
    // @ts-expect-error a method is no field
    replace(this, { moved: () => this });
    return replace(this, { x: this.x + 1, unit: 'm' });
  }
  inspected() {
    const x: number = asObject(this).x;
    const names: ('x' | 'unit')[] = fields(this).map(({ name }) => name);
    return [x, names, asArray(this)];
  }
}
class Arrow extends Vector {
  tip = '>';
}
expectTypeOf(new Arrow({ x: 1, unit: 'm' }).moved()).toEqualTypeOf<Arrow>();
const reset = <T extends Vector>(vector: T): T => replace(vector, { x: 0 });
expectTypeOf(reset(new Arrow({ x: 1, unit: 'm' }))).toEqualTypeOf<Arrow>();
expectTypeOf(replace<Point>(point, { x: 1 })).toEqualTypeOf<Point>();
declare const either: Point | Vector;
expectTypeOf(replace(either, { x: 1 })).toEqualTypeOf<Point | Vector>();

@printable
class Shown extends Vector {}
expectTypeOf(printable(Shown)).toEqualTypeOf<typeof Shown>();
// @ts-expect-error no __repr__
printable(Version);
