// What the rows of cached tasks and programs share.
import { ours, parsed, seeded, times, word } from './inputs.js';

export const CALLS = 20_000;
export const SIZE = 1024;

export const lru = async (options) => new (await import('lru-cache')).LRUCache({ max: SIZE, ...options });
export const lruCache = async (fn, options) => (await ours()).lruCache(fn, { maxSize: SIZE, ...options });

export function words(count) {
  const random = seeded();
  return parsed(times(count, () => word(random)));
}

export const sumOver = (inputs, call) => () => {
  let sum = 0;
  for (let i = 0; i < inputs.length; i++) sum += call(inputs[i]);
  return sum;
};
