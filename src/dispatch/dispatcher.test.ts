import fc from 'fast-check';
import { singleDispatch } from 'pyfunctools';
import { expect, test } from 'vitest';
import { MOST_SCANNED } from './dispatcher.js';

/** A subclass in the old style, whose instances name the parent as their `constructor`. */
function nameless(Parent) {
  function Child() {}
  Child.prototype = Object.create(Parent.prototype);
  return Child;
}

test('the scan by constructor picks the variant of the nearest registered prototype', () => {
  const step = fc.record({
    parent: fc.nat(),
    oldStyle: fc.nat(15).map((n) => !n),
    registered: fc.nat(4).map(Boolean),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: MOST_SCANNED + 12, size: 'max' }), (steps) => {
      const dispatch = singleDispatch(() => 'base');
      const types = [class {}];
      const variants = new Map();
      const nearest = (link) =>
        link ? (variants.get(link) ?? nearest(Object.getPrototypeOf(link))) : 'base';
      for (const [i, { parent, oldStyle, registered }] of steps.entries()) {
        const Parent = types[parent % types.length];
        const Type = oldStyle ? nameless(Parent) : class extends Parent {};
        types.push(Type);
        if (registered) {
          dispatch.register(Type, () => i);
          variants.set(Type.prototype, i);
        }
        const values = types.flatMap((type) => [new type(), type.prototype, { constructor: type }]);
        expect(values.map((value) => dispatch(value))).toEqual(
          values.map((value) => nearest(Object.getPrototypeOf(value))),
        );
      }
    }),
    { numRuns: 60 },
  );
});
