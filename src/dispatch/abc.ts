import { builtInName, rowOf } from '../protocol/kind.js';
import { shared } from '../support/shared.js';
import type { Fields } from '../support/types.js';
import type { Abc } from './abc-types.js';
import { type Abstract, abstractOf, makeAbstractClass, type Shape } from './abstract-class.js';
import { allOf, define, hasMethod } from './define.js';

/**
 * Abstract classes, for `singleDispatch` and `instanceof`.
 *
 * @example
 * ```ts
 * const Closeable = abc.define('Closeable', { methods: ['close'] });
 * ({ close() {} }) instanceof Closeable; // => true
 * new Map() instanceof abc.Collection; // => true
 * const Even = abc.define('Even', { extends: abc.Integer, test: (n) => n % 2 === 0 });
 * [4, 5, 'six'].map((value: unknown) => value instanceof Even); // => [true, false, false]
 * ```
 */
// biome-ignore format: a table
export const abc: Abc = {
  get Iterable() { return builtIns().Iterable; },
  get Sized() { return builtIns().Sized; },
  get Collection() { return builtIns().Collection; },
  get Callable() { return builtIns().Callable; },
  get Sequence() { return builtIns().Sequence; },
  get Mapping() { return builtIns().Mapping; },
  get Set() { return builtIns().Set; },
  get PlainObject() { return builtIns().PlainObject; },
  get Integer() { return builtIns().Integer; },
  define: define as Abc['define'],
};

type BuiltIns = { -readonly [Name in Exclude<keyof Abc, 'define'>]: Abc[Name] };

/** Made on first use, once for all copies of the library. */
function builtIns(): BuiltIns {
  const state = shared();
  state.abstractClasses ??= makeBuiltIns();
  const table = state.abstractClasses as BuiltIns;
  // An older copy may have made the table without it.
  table.Integer ??= define('Integer', { extends: Number, test: Number.isInteger }) as Abc['Integer'];
  return table;
}

function makeBuiltIns() {
  const isIterable: Shape = (subject) => hasMethod(subject, Symbol.iterator);
  const Iterable = makeAbstractClass('Iterable', [], isIterable);
  const Sized = makeAbstractClass('Sized', [], isSized);
  const Collection = makeAbstractClass(
    'Collection',
    recordsOf(Iterable, Sized),
    allOf([isIterable, isSized]),
  );
  const collection = (name: string, types: unknown[], row?: string) => {
    const abstract = makeAbstractClass(name, recordsOf(Collection));
    for (const type of types) abstract.register(type as ArrayConstructor);
    // This folder cannot import ValueMap and ValueSet, so it knows them by their row.
    if (row)
      makeAbstractClass(
        name,
        recordsOf(abstract),
        (subject, isPrototype) =>
          builtInName(isPrototype ? subject : (Object.getPrototypeOf(subject) ?? subject)) === row,
      );
    return abstract;
  };
  return {
    Iterable,
    Sized,
    Collection,
    Callable: makeAbstractClass('Callable', [], isCallable),
    Sequence: collection('Sequence', [Array, String, Object.getPrototypeOf(Uint8Array)]),
    Mapping: collection('Mapping', [], 'Map'),
    Set: collection('Set', [], 'Set'),
    PlainObject: makeAbstractClass(
      'PlainObject',
      [],
      (subject, isPrototype) => !isPrototype && rowOf(subject) === 'Object',
    ),
  };
}

function recordsOf(...types: unknown[]): Abstract[] {
  return types.map(abstractOf) as Abstract[];
}

function isCallable(subject: object, isPrototype: boolean): boolean {
  return typeof subject === 'function' || (isPrototype && builtInName(subject) === 'Function');
}

function isSized(subject: object, isPrototype: boolean): boolean {
  const isCount = (name: string) =>
    isPrototype
      ? name in subject && !hasMethod(subject, name)
      : typeof (subject as Fields)[name] === 'number';
  return !isCallable(subject, isPrototype) && (isCount('length') || isCount('size'));
}
