import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import { adapterOf } from './kind.js';
import { NotImplemented } from './not-implemented.js';

export type OrderHook = '__lt__' | '__le__' | '__gt__' | '__ge__';
export type ComparisonHook = OrderHook | '__eq__' | '__ne__';
/** An object as the fast paths see it, to ask whether it has a hook. */
export type Hooks = { readonly [Name in ComparisonHook]?: unknown };
export type Answer = boolean | NotImplemented;

/** The value's own hook or its adapter's. Only a function counts: anything else is data. */
export function hookOf(value: unknown, name: ComparisonHook | '__hash__'): Callable | undefined {
  if (!isObject(value)) return;
  const hook = (value as Fields)[name];
  return (typeof hook === 'function' ? hook : adapterOf(value)?.[name]) as Callable | undefined;
}

/** Refuses what a hook must not return, such as a comparator's `-1`. */
export function checkAnswer(answer: unknown, self: unknown, name: string): Answer {
  if (typeof answer === 'boolean' || answer === NotImplemented) return answer as Answer;
  throw new TypeError(
    `${typeName(self)}.${name} must return a boolean or NotImplemented, not '${typeName(answer)}'`,
  );
}

/** Calls one hook. A missing hook declines, except that a missing `__ne__` inverts `__eq__`. */
export function ask(self: unknown, name: ComparisonHook, other: unknown): Answer {
  const hook = hookOf(self, name);
  if (hook) return checkAnswer(hook.call(self, other), self, name);
  if (name !== '__ne__') return NotImplemented;
  const equal = ask(self, '__eq__', other);
  return equal === NotImplemented ? equal : !equal;
}

/** Gives each operand its turn, in CPython's order: `a` first, unless `b` is of a strict subclass. */
export function askBoth(a: unknown, name: ComparisonHook, b: unknown, reflected: ComparisonHook): Answer {
  const swapped = isObject(a) && isObject(b) && isOfStrictSubclass(b, a);
  const answer = swapped ? ask(b, reflected, a) : ask(a, name, b);
  if (answer !== NotImplemented) return answer;
  return swapped ? ask(a, name, b) : ask(b, reflected, a);
}

function isOfStrictSubclass(value: object, other: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  const base = Object.getPrototypeOf(other) ?? other;
  return prototype !== base && Object.prototype.isPrototypeOf.call(base, prototype);
}
