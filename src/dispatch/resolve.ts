import type { Callable } from '../support/types.js';
import { type Abstract, familyOf, holdsClass } from './abstract-class.js';
import { lineage, type TypeKey } from './lineage.js';

export interface Variants {
  /** By class. `Object.prototype` holds the base function. */
  readonly concrete: ReadonlyMap<TypeKey, Callable>;
  readonly abstract: ReadonlyMap<Abstract, Callable>;
}

/**
 * The plain path of dispatch. It goes up the lineage, and at each class prefers that class's own variant,
 * then the abstract classes that begin to match there.
 */
export function resolve(
  variants: Variants,
  key: TypeKey,
  matches: (abstract: Abstract) => boolean,
): Callable {
  const keys = lineage(key);
  const matching = [...variants.abstract.keys()].filter(matches);
  for (const link of keys) {
    const parent = keys[keys.indexOf(link) + 1];
    const own = link !== Object.prototype && variants.concrete.get(link);
    if (own) return own;
    const arrivals = matching.filter((abstract) => !holdsClass(abstract, parent));
    const [best, rival] = arrivals.filter(
      (abstract) => !arrivals.some((other) => other !== abstract && familyOf(abstract).has(other)),
    );
    if (rival) {
      throw new TypeError(
        `Ambiguous dispatch: '${best.name}' or '${rival.name}' for '${key?.constructor?.name}'; register a variant for that class, or for an abstract class that extends both`,
      );
    }
    if (best) return variants.abstract.get(best) as Callable;
  }
  return variants.concrete.get(Object.prototype) as Callable;
}
