import { expect, test } from 'vitest';
import { Layout } from './layout.js';

// Format 1, which must never change. The parts come from the manual's formula, worked out in Python.
test.each([
  ['', 9],
  ['7', 10],
  ['"a"', 11],
  ['7,"a"', 5],
  ['"é😀"', 2],
])('the keys of (%s)', (id, part) => {
  expect(new Layout('user').addressOf(id).keys).toEqual([
    `pyfunctools:1:{user:${part}}:generation`,
    `pyfunctools:1:{user:${part}}:(${id})`,
  ]);
});

test('a name is escaped in keys and in the channel', () => {
  const layout = new Layout('a:{b}*?[é%');
  expect(layout.channel).toBe('pyfunctools:1:a%3A%7Bb%7D%2A%3F%5B%C3%A9%25');
  expect(layout.generationKeys).toHaveLength(16);
  expect(layout.generationKeys[15]).toBe('pyfunctools:1:{a%3A%7Bb%7D%2A%3F%5B%C3%A9%25:15}:generation');
});
