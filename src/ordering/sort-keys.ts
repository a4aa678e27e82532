import { RADIX_THRESHOLD } from './sort-order.js';

/**
 * The key of each item. If they are many and all are numbers, none NaN, they come as a column for the
 * radix path: in an ordinary array, the engine would allocate an object for each.
 */
export function sortKeysOf<T>(items: T[], key: (item: T) => unknown): unknown[] | Float64Array {
  const { length } = items;
  // A copy has the right kind of storage from the start, which `map` would have to find out.
  let keys: unknown[] | undefined = length < RADIX_THRESHOLD ? items.slice() : undefined;
  let numbers!: Float64Array;
  for (let i = 0; i < length; i++) {
    const value = key(items[i]);
    if (keys) keys[i] = value;
    else if (typeof value === 'number' && value === value) {
      numbers ??= new Float64Array(length);
      numbers[i] = value;
    } else {
      keys = i ? [...numbers] : items.slice();
      keys[i] = value;
    }
  }
  return keys ?? numbers;
}
