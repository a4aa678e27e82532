import { format, inspect } from 'node:util';
import { CallableObject, compareBy, dataclass, field, printable, repr, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';

const forms = (value) => [inspect(value), `${value}`, String(value), format('%s', value), repr(value)];
const withRepr = (Base, print) =>
  printable(
    class Shown extends Base {
      __repr__() {
        return print(this);
      }
    },
  );

test('console.log, templates and String show __repr__, and only after printable', () => {
  class Student {
    name = 'Bob';
    __repr__() {
      return `${this.name}: 72`;
    }
  }
  compareBy(Student, ({ name }) => name);
  expect(forms(new Student()).slice(0, 2)).toEqual(["Student { name: 'Bob' }", '[object Object]']);
  expect(printable(Student)).toBe(Student);
  expect(forms(new Student())).toEqual(Array(5).fill('Bob: 72'));
  expect(format(sorted([new Student()]))).toBe('[ Bob: 72 ]');
  expect(() => new Student() < new Student()).toThrow(/use lt/);
});

test.each([Error, TypeError, Date, Array, Map, CallableObject, dataclass({})])(
  'on a subclass of %o',
  (Base) => {
    const Shown = withRepr(Base, () => 'shown');
    expect([inspect(new Shown()), `${new Shown()}`]).toEqual(['shown', 'shown']);
  },
);

test("a subclass's __repr__ counts, and a class's own toString stays", () => {
  class Child extends withRepr(Object, () => 'parent') {
    __repr__() {
      return `child of ${super.__repr__()}`;
    }
  }
  expect(forms(new Child())).toEqual(Array(5).fill('child of parent'));
  class Polite extends Child {
    toString() {
      return 'str';
    }
  }
  printable(Polite);
  expect(forms(new Polite()).slice(0, 2)).toEqual(['child of parent', 'str']);
});

test.each([Object, Error, Map, dataclass({})])("a base's own toString stays, on top of %o", (Root) => {
  class Base extends Root {
    toString() {
      return 'str';
    }
  }
  const Shown = withRepr(class Between extends Base {}, (self) => `<${self}>`);
  expect([`${new Shown()}`, inspect(new Shown()), repr(new Shown())]).toEqual(['str', '<str>', '<str>']);
});

test('a built-in that the host wrote in JavaScript counts as built in', () => {
  expect(`${new (withRepr(URLSearchParams, () => 'shown'))('a=1')}`).toBe('shown');
});

test.each([
  [Object, String, '[object Object]'],
  [Error, String, 'Error'],
  [dataclass({}), String, '[object Object]'],
  [dataclass({ x: field({ default: 1 }) }), inspect, 'Shown { x: 1 }'],
])('a __repr__ that prints this gets the native form: %#', (Base, print, native) => {
  const value = new (withRepr(Base, (self) => `<${print(self)}>`))();
  expect([inspect(value), `${value}`, repr(value)]).toEqual(Array(3).fill(`<${native}>`));
});

test('a cycle ends, and a throw leaves nothing behind', () => {
  const Link = withRepr(Object, ({ next }) => `Link(${next.toString()})`);
  const [first, second] = [new Link(), new Link()];
  first.next = second;
  expect(() => `${first}`).toThrow(TypeError);
  second.next = first;
  expect(`${first}`).toBe('Link(Link([object Object]))');
});

test('it takes either decorator convention, and only a class with __repr__', () => {
  class Point extends dataclass({ x: field() }) {}
  printable(Point, { kind: 'class', name: 'Point' });
  expect(inspect({ at: new Point({ x: 1 }) })).toBe('{ at: Point(x=1) }');
  expect(() => printable(class Plain {})).toThrow("printable: 'Plain' needs a method __repr__");
  expect(() => printable(() => '', { kind: 'method', name: 'show' })).toThrow(/cannot decorate the method/);
});
