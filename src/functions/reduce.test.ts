import { accumulate, reduce } from 'pyfunctools';
import { expect, test, vi } from 'vitest';

test('addition over 1 to 4 from 99 is 109, in four calls', () => {
  const add = vi.fn((a, b) => a + b);
  expect([reduce(add, [1, 2, 3, 4], 99), add.mock.calls.length]).toEqual([109, 4]);
});

test('an explicit undefined is an initial value', () => {
  expect([reduce((a, b) => [a, b], [1], undefined), reduce(Math.max, [], undefined)]).toEqual([
    [undefined, 1],
    undefined,
  ]);
  expect([...accumulate([], Math.max, { initial: undefined })]).toEqual([undefined]);
});

test('accumulate is lazy, and closes its source', () => {
  const log = [];
  function* source() {
    try {
      for (let n = 1; ; n++) yield log.push(n);
    } finally {
      log.push('closed');
    }
  }
  const [first, second] = accumulate(source());
  expect([first, second, log]).toEqual([1, 3, [1, 2, 'closed']]);
});

test('accumulate adds like with like, and nothing else', () => {
  expect([[...accumulate('ab')], [...accumulate([1n], undefined, { initial: 1n })]]).toEqual([
    ['a', 'ab'],
    [1n, 2n],
  ]);
  expect(() => [...accumulate([1, '2'])]).toThrow("cannot add 'number' and 'string'");
  expect(() => [...accumulate([[1], [2]])]).toThrow("cannot add 'Array' and 'Array'");
});
