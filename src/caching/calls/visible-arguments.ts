import type { AnyFunction } from '../../support/types.js';

/** A head with nothing but plain names: `function f(a, b) {`, `f(a) {`, `(a) =>` or `a =>`. */
const PLAIN_HEAD =
  /^(?:async\b\s*)?(?:(?:function\b\s*)?\*?\s*#?[\w$]*\s*\(([\w$,\s]*)\)\s*(?:{|=>)|([\w$]+)\s*=>)/;

/** A way around the parameter list, a name that an escape may hide, or a body that is not shown. */
const DOUBT = /\b(?:arguments|eval)\b|\\u(?:00|{0*)[67]|\[(?:native |byte)code]/;

/** How many arguments `fn` can see, if its source proves a bound; otherwise `Infinity`. */
export function visibleArguments(fn: AnyFunction): number {
  const source = Function.prototype.toString.call(fn);
  const head = PLAIN_HEAD.exec(source);
  if (!head || DOUBT.test(source)) return Infinity;
  return (head[1] ?? head[2]).match(/[\w$]+/g)?.length ?? 0;
}
