import { typeName } from '../support/errors.js';
import { defineHidden } from '../support/objects.js';

/**
 * Makes `console.log` in Node, Bun and Deno show instances as it shows the native collection.
 * Constructors call this: a computed key in the class would stop bundlers from dropping it.
 */
export function printLike(native: new (items: never) => object, prototype: object): void {
  const key = Symbol.for('nodejs.util.inspect.custom');
  if (key in prototype) return;
  const open = new Set<object>();
  defineHidden(
    prototype,
    key,
    function (
      this: never,
      depth: number,
      options: object,
      inspect: (value: object, options: object) => string,
    ) {
      if (open.has(this)) return '[Circular]';
      open.add(this);
      try {
        return inspect(new native(this), { ...options, depth }).replace(native.name, typeName(this));
      } finally {
        open.delete(this);
      }
    },
  );
}
