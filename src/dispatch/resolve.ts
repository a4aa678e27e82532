import type { Callable } from '../support/types.js';
import { type Abstract, holdsClass } from './abstract-class.js';
import { chooseAmong } from './ambiguity.js';
import { lineage, type TypeKey } from './lineage.js';

export interface Variants {
  /** By class. `Object.prototype` holds the base function. */
  readonly concrete: ReadonlyMap<TypeKey, Callable>;
  readonly abstract: ReadonlyMap<Abstract, Callable>;
}

/**
 * The plain path of dispatch. It goes up the lineage, and at each class prefers the predicates that extend it,
 * then that class's own variant, then the abstract classes that begin to match there.
 */
export function resolve(
  variants: Variants,
  key: TypeKey,
  matches: (abstract: Abstract) => boolean,
): Callable {
  const keys = lineage(key);
  const matching = [...variants.abstract.keys()].filter(matches);
  // These have no place in the lineage, so no other abstract class may pass them silently.
  const placeless = matching.filter(extendsNothing);
  for (const link of keys) {
    const parent = keys[keys.indexOf(link) + 1];
    const arrivals = matching.filter((abstract) => !reaches(abstract, parent));
    const refinements = arrivals.filter(({ predicate }) => link && predicate?.base === link);
    const own = link !== Object.prototype && variants.concrete.get(link);
    if (own && !refinements.length) return own;
    if (!arrivals.length) continue;
    const candidates = [...(refinements.length ? refinements : arrivals), ...placeless];
    return chooseAmong(candidates, variants.abstract, matches, key);
  }
  return variants.concrete.get(Object.prototype) as Callable;
}

function extendsNothing({ predicate }: Abstract): boolean {
  return !!predicate && !predicate.base && !predicate.parents.length;
}

/** Whether the abstract class holds all instances of the class with this key, or would but for its test. */
function reaches(abstract: Abstract, key: TypeKey): boolean {
  if (holdsClass(abstract, key)) return true;
  if (!key || !abstract.predicate) return false;
  const { base, parents } = abstract.predicate;
  return (!base || lineage(key).includes(base)) && parents.every((parent) => reaches(parent, key));
}
