import { builtInName } from '../protocol/kind.js';
import { shared } from '../support/shared.js';
import type { Class } from '../support/types.js';
import { type Abstract, admits, holdsValue, judgesOf, type Predicate, type Shape } from './abstract-class.js';
import { keyOfValue, lineage } from './lineage.js';

export type Test = (value: unknown) => unknown;

/** `test` is asked only about values that belong to all that is extended. */
export function makePredicate(name: string, classes: object[], parents: Abstract[], test: Test): Predicate {
  // Not `flatMap`: the prototype of Array is itself an array, and would vanish.
  const inherited = parents.map((parent) => parent.predicate?.base).filter((base) => base !== undefined);
  const base = mostDerived(name, [...classes, ...inherited]);
  const conditions = [...(base ? [instanceTest(base)] : []), ...parents.map(membershipTest), test];
  return { base, parents, passes: (value) => conditions.every((condition) => condition(value)) };
}

/** Every value is an `Object`, so that class counts as none. */
function mostDerived(name: string, prototypes: object[]): object | undefined {
  const classes = prototypes.filter((prototype) => prototype !== Object.prototype);
  const found = classes.find((candidate) => classes.every((other) => lineage(candidate).includes(other)));
  if (found || !classes.length) return found;
  const names = classes.map((prototype) => `'${(prototype.constructor as Class).name}'`).join(' and ');
  throw new TypeError(
    `abc.define: '${name}' extends ${names}, and no value is of them all; define one for each`,
  );
}

/** `instanceof`, as dispatch sees it: primitives and the built-ins of other realms count. */
function instanceTest(base: object): Test {
  return onceForEachClass((value) => lineage(keyOfValue(value)).includes(base));
}

/** `holdsValue`, which keeps what only a registration can change. */
function membershipTest(parent: Abstract): Test {
  let seen: number | undefined = -1;
  let judges: Abstract[];
  let isRegistered: Test;
  return (value) => {
    if (seen !== shared().registrations) {
      seen = shared().registrations;
      judges = judgesOf(parent);
      isRegistered = onceForEachClass((instance) => holdsValue(parent, instance, () => false));
    }
    return isRegistered(value) || judges.some((judge) => admits(judge, value));
  };
}

function onceForEachClass(test: Test): Test {
  const verdicts = new WeakMap<object, boolean>();
  return (value) => {
    const key = keyOfValue(value);
    if (!key) return false;
    let verdict = verdicts.get(key);
    if (verdict === undefined) {
      verdict = !!test(value);
      verdicts.set(key, verdict);
    }
    return verdict;
  };
}

/** For copies of the library that know only shapes, and box a primitive before they ask. */
export function asShape({ passes }: Predicate): Shape {
  return (subject, isPrototype) => {
    if (isPrototype) return false;
    const isBoxed = /^(Number|String|Boolean|BigInt|Symbol)$/.test(
      builtInName(keyOfValue(subject) as object),
    );
    return passes(isBoxed ? subject.valueOf() : subject);
  };
}
