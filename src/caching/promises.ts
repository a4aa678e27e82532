import { builtInName } from '../protocol/kind.js';
import { isObject } from '../support/objects.js';

/** A real promise, of any realm or subclass. A mere thenable may start work when `then` is called. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return (
    isObject(value) &&
    (value instanceof Promise || builtInName(Object.getPrototypeOf(value) ?? Object.prototype) === 'Promise')
  );
}
