import { checkFunction } from '../support/errors.js';
import type { Callable } from '../support/types.js';
import { isOptions, KEYWORDS } from './keywords.js';
import { Placeholder } from './placeholder.js';

/** A function with some of its arguments. Options, if any, go after `args`. */
export type Binding = [func: Callable, args: unknown[], options: object | undefined];

type Marked = Record<symbol, unknown> | undefined;

const optionsIn = (argument: unknown) => (argument as Marked)?.[KEYWORDS] as object | undefined;

/** Makes a partial function. `wrap` supplies the function itself; this does the rest. */
export function bind(
  api: string,
  func: Callable,
  args: unknown[],
  wrap: (...binding: Binding) => Callable,
): Callable {
  checkFunction(api, 'fn', func);
  let options = optionsIn(args.at(-1));
  if (options) args.pop();
  if (args.some(optionsIn) || (!options && args.at(-1) === Placeholder)) {
    throw new TypeError(`${api}: keywords must come last, and a Placeholder must not`);
  }

  // Flatten, unless an argument of the outer one would land on the options of either.
  const mark = Symbol.for(`pyfunctools.${api}`);
  const inner = Object.hasOwn(func, mark) && ((func as object as Marked)?.[mark] as Binding);
  if (inner) {
    const spare = args.length - countOpen(inner[1]);
    if (inner[2] ? spare <= 0 : !options || spare >= 0) {
      func = inner[0];
      args = fill(inner[1], args);
      if (inner[2]) options = { ...inner[2], ...options };
    }
  }

  return Object.defineProperties(wrap(func, args, options), {
    name: { value: func.name },
    length: { value: countOpen(args) + Math.max(func.length - args.length - (options ? 1 : 0), 0) },
    func: { value: func },
    args: { value: Object.freeze([...args]) },
    keywords: { value: Object.freeze({ ...options }) },
    [mark]: { value: [func, args, options] },
  });
}

function countOpen(args: unknown[]): number {
  return args.filter((argument) => argument === Placeholder).length;
}

/** `bound` with its placeholders filled from `given`, as far as that goes, and then the rest of `given`. */
function fill(bound: unknown[], given: unknown[]): unknown[] {
  const args = bound.slice();
  let used = 0;
  for (let i = 0; i < args.length && used < given.length; i++)
    if (args[i] === Placeholder) args[i] = given[used++];
  while (used < given.length) args.push(given[used++]);
  return args;
}

/** The function that turns a call's arguments into the whole list. */
export function completer(bound: unknown[], options: object | undefined): (given: unknown[]) => unknown[] {
  const open = countOpen(bound);
  return (given) => {
    if (given.length < open)
      throw new TypeError(`partial: expected ${open} arguments for the placeholders, got ${given.length}`);
    const args = fill(bound, given);
    const overrides = given[open];
    if (options) args[bound.length] = isOptions(overrides) ? { ...options, ...overrides } : { ...options };
    return args;
  };
}
