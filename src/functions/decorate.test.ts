import { cache, decorate } from 'pyfunctools';
import { expect, test } from 'vitest';

const tagged = (tag) => (method) => () => `${tag}(${method()})`;
const sample = () =>
  class Sample {
    field = 1;
    read() {
      return 'read';
    }
    static make() {
      return 'make';
    }
  };

test('a list applies like stacked decorators: the first is outermost', () => {
  const Sample = decorate(sample(), { read: [tagged('a'), () => undefined, tagged('b')] });
  expect([new Sample().read(), Object.keys(Sample.prototype)]).toEqual(['a(b(read))', []]);
});

test('an inherited member is decorated on the subclass alone', () => {
  const Parent = sample();
  const Child = decorate(class extends Parent {}, { read: tagged('a') });
  expect([new Child().read(), new Parent().read()]).toEqual(['a(read)', 'read']);
});

test('a decorator gets a standard context, and a static initializer runs on the class', () => {
  const seen = [];
  const spy = (_, context) =>
    context.addInitializer(function () {
      seen.push(this, context.access.get(this)(), context);
    });
  const Sample = decorate(sample(), { make: spy }, { static: true });
  expect(seen).toMatchObject([
    Sample,
    'make',
    { kind: 'method', name: 'make', static: true, private: false },
  ]);
  expect(() => decorate(sample(), { read: spy })).toThrow(/each constructor/);
});

test('a mistake is named, and leaves the class as it was', () => {
  const Sample = sample();
  expect(() => decorate(Sample, { read: tagged('a'), field: cache })).toThrow(
    /has no method or getter 'field'/,
  );
  expect(() => decorate(Sample, { make: cache })).toThrow(/static: true/);
  expect(() => decorate(Sample, { read: 1 })).toThrow(/decorator of 'read' must be a function/);
  expect(() => decorate(Sample, { read: () => 1 })).toThrow(/decorated 'read' must be a function/);
  expect(new Sample().read()).toBe('read');
});
