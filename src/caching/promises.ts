import { builtInName } from '../protocol/kind.js';
import { isObject } from '../support/objects.js';

/**
 * A promise of any realm or subclass as a plain Promise, and anything else as it is.
 * That includes a mere thenable, which may start work when `then` is called.
 */
export function plainPromise(value: unknown): unknown {
  if (!isObject(value)) return value;
  const isPromise =
    value instanceof Promise || builtInName(Object.getPrototypeOf(value) ?? Object.prototype) === 'Promise';
  return isPromise ? Promise.resolve(value) : value;
}
