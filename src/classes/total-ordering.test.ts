import { le, lt, NotImplemented, totalOrdering } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed } from '../../test/support/values.js';

test('on __gt__, < also asks __eq__ and <= does not', () => {
  const calls = [];
  const Score = totalOrdering(
    class {
      constructor(readonly n: number) {}
      __gt__(other) {
        calls.push('gt');
        return this.n > other.n;
      }
      __eq__(other) {
        calls.push('eq');
        return this.n === other.n;
      }
    },
  );
  expect([lt(new Score(1), new Score(2)), calls.splice(0)]).toEqual([true, ['gt', 'eq']]);
  expect([le(new Score(1), new Score(2)), calls.splice(0)]).toEqual([true, ['gt']]);
});

test('a declined stranger throws, even though __eq__ would answer false', () => {
  const Picky = totalOrdering(
    class {
      __lt__() {
        return NotImplemented;
      }
      __eq__() {
        return false;
      }
    },
  );
  expect(() => le(new Picky(), 'a')).toThrow(TypeError);
});

test('derived hooks are hidden, named methods, and the parent gains none', () => {
  const Child = totalOrdering(class extends Boxed {});
  expect([Object.keys(Child.prototype), Child.prototype.__ge__.name, Boxed.prototype.__ge__]).toEqual([
    [],
    '__ge__',
    undefined,
  ]);
});

test('a class with no root is refused', () => {
  expect(() => totalOrdering(class Bare {})).toThrow(/'Bare' needs one of the methods __lt__/);
});
