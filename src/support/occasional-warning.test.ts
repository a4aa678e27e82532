import { afterEach, expect, test, vi } from 'vitest';
import { occasionalWarning } from './occasional-warning.js';

afterEach(() => void vi.restoreAllMocks());

const listen = () => vi.spyOn(console, 'warn').mockImplementation(() => {});

test('warns at most once a minute', () => {
  const [warn, now] = [listen(), vi.spyOn(performance, 'now')];
  const onError = occasionalWarning();
  for (const time of [0, 59_999, 60_000]) {
    now.mockReturnValue(time);
    onError(new Error(`at ${time}`));
  }
  expect(warn.mock.calls).toEqual([
    ['at 0; pass onError to hear of every failure'],
    ['at 60000; pass onError to hear of every failure'],
  ]);
});

test.each([
  ['text', 'text'],
  [new RangeError(), 'RangeError'],
  [Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' }), 'ECONNREFUSED'],
  [undefined, 'undefined'],
  [Object.create(null), 'Object'],
])('names whatever was thrown: %o', (error, words) => {
  const warn = listen();
  occasionalWarning()(error);
  expect(warn).toHaveBeenCalledWith(`${words}; pass onError to hear of every failure`);
});
