import { plainOrder, SORTS_BEFORE } from '../../src/protocol/order.js';

/** The indexes of the keys in order, by the engine's own stable sort on the plain `<`. */
export function plainSort(keys: unknown[], reverse: boolean): number[] {
  const before = (a: number, b: number) =>
    plainOrder(keys[reverse ? b : a], keys[reverse ? a : b], SORTS_BEFORE);
  return [...keys.keys()].sort((a, b) => (before(a, b) ? -1 : Number(before(b, a))));
}
