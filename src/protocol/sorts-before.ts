import { order, SORTS_BEFORE } from './order.js';

/** `a < b` as sorting needs it: what has no place in the order throws. */
export function sortsBefore(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return true;
    if (a >= b) return false;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return a < b;
  }
  return order(a, b, SORTS_BEFORE);
}

/** Whether `a` comes strictly before `b`, in an order that runs from the largest if `reverse` is set. */
export function goesFirst(a: unknown, b: unknown, reverse: boolean): boolean {
  return sortsBefore(reverse ? b : a, reverse ? a : b);
}

/**
 * Whether `a` is a number that does not go before the number `b`, as most do not in a search for the best.
 * It calls nothing, so engines inline it into a loop, as they may not `goesFirst`.
 */
export function isLosingNumber(a: unknown, b: unknown, reverse: boolean): boolean {
  return typeof a === 'number' && typeof b === 'number' && (reverse ? a <= b : a >= b);
}
