// The choice among abstract classes that match at the same place in a lineage.
import type { Callable } from '../support/types.js';
import { type Abstract, familyOf } from './abstract-class.js';
import { lineage, type TypeKey } from './lineage.js';

/** The variant of the most specific candidate; or, if there are rivals, one that settles them. */
export function chooseAmong(
  candidates: Abstract[],
  variants: ReadonlyMap<Abstract, Callable>,
  matches: (abstract: Abstract) => boolean,
  key: TypeKey,
): Callable {
  const rivals = mostSpecific(candidates);
  const settles = (abstract: Abstract) =>
    abstract.joined?.every(matches) && rivals.every((rival) => familyOf(rival).has(abstract));
  const variant =
    commonVariant(rivals, variants) ??
    commonVariant(mostSpecific([...variants.keys()].filter(settles)), variants);
  if (!variant) throw ambiguity(rivals, key);
  return variant;
}

function mostSpecific(candidates: Abstract[]): Abstract[] {
  return [...new Set(candidates)].filter(
    (abstract) => !candidates.some((other) => other !== abstract && familyOf(abstract).has(other)),
  );
}

function commonVariant(
  abstracts: Abstract[],
  variants: ReadonlyMap<Abstract, Callable>,
): Callable | undefined {
  const [first, ...others] = abstracts.map((abstract) => variants.get(abstract));
  return others.every((other) => other === first) ? first : undefined;
}

function ambiguity(rivals: Abstract[], key: TypeKey): TypeError {
  const names = rivals.map(({ name }) => name);
  const type = key ? key.constructor?.name : key;
  const forClass = isOfClass(key) && !rivals.some(({ predicate }) => predicate) ? 'for that class, or ' : '';
  return new TypeError(
    `Ambiguous dispatch: '${names.join("' or '")}' for '${type}'; register a variant ${forClass}` +
      `for abc.define(name, { extends: [${names.join(', ')}], test: () => true })`,
  );
}

/** Whether a variant can be registered for this very key. `Object` stands for the base function. */
function isOfClass(key: TypeKey): boolean {
  const [own] = lineage(key);
  return !!own && own !== Object.prototype && own.constructor?.prototype === own;
}
