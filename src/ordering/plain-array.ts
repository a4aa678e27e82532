/** Whether reading by index gives what iterating would. That is several times faster. */
export function isPlainArray<T>(items: Iterable<T>): items is T[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
}
