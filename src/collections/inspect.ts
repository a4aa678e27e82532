// How the tools that look inside objects see our collections, whose contents are private.
import { typeName } from '../support/errors.js';
import { defineHidden } from '../support/objects.js';

type Native = new (items: never) => object;

const CONTENTS = /* @__PURE__ */ Symbol.for('pyfunctools.contents');

/**
 * Returns what a constructor calls on each instance. It gives the instance one enumerable property, a getter
 * under a symbol, that has the contents as a native collection: `node:assert` and the snapshots and diffs of
 * test runners look at nothing else, while JSON and `Object.keys` pass it by.
 */
export function revealer(native: Native, prototype: object): (instance: object) => void {
  printLike(native, prototype);
  const descriptor = {
    enumerable: true,
    get(this: never) {
      return new native(this);
    },
  };
  return (instance) => Object.defineProperty(instance, CONTENTS, descriptor);
}

/** For `console.log` in Node, Bun and Deno. A computed key in the class would stop bundlers from dropping it. */
function printLike(native: Native, prototype: object): void {
  const open = new Set<object>();
  defineHidden(
    prototype,
    Symbol.for('nodejs.util.inspect.custom'),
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
