import type { Callable } from '../support/types.js';
import { type Abstract, familyOf, holdsClass } from './abstract-class.js';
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
    const best = mostSpecific([...(refinements.length ? refinements : arrivals), ...placeless], key);
    return variants.abstract.get(best) as Callable;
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

function mostSpecific(candidates: Abstract[], key: TypeKey): Abstract {
  const [best, rival] = [...new Set(candidates)].filter(
    (abstract) => !candidates.some((other) => other !== abstract && familyOf(abstract).has(other)),
  );
  if (!rival) return best;
  const type = key ? key.constructor?.name : key;
  const remedy = best.predicate || rival.predicate ? '' : 'for that class, or ';
  throw new TypeError(
    `Ambiguous dispatch: '${best.name}' or '${rival.name}' for '${type}'; register a variant ${remedy}for an abstract class that extends both`,
  );
}
