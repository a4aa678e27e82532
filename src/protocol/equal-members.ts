// The fast path for sets and maps: members that the other side holds too, or holds in about the same place.
import { isObject } from '../support/objects.js';
import { contentsOf } from './contents.js';
import { isBareMap, isBareSet, type Kind } from './kind.js';

type Equal = (a: unknown, b: unknown) => boolean;

/** How many places ahead a member's partner is looked for. Further would make large sets quadratic. */
const REACH = 8;

/** Whether the members, or the entries, pair off under `equal`; `undefined` if it takes a full search to tell. */
export function equalMembers(a: object, b: object, kind: Kind, equal: Equal): boolean | undefined {
  if (isBareSet(a) && isBareSet(b)) return equalSets(a, b, equal);
  if (isBareMap(a) && isBareMap(b)) return equalMaps(a, b, equal);
  return pairNearby(contentsOf(a, kind), Array.from(contentsOf(b, kind)), equal);
}

function equalSets(a: Set<unknown>, b: Set<unknown>, equal: Equal): boolean | undefined {
  if (a.size !== b.size) return false;
  for (const member of a) {
    if (b.has(member)) continue;
    return isObject(member) ? pairNearby([...a], [...b], equal) : withoutPartner(member, b, equal);
  }
  return true;
}

function equalMaps(a: Map<unknown, unknown>, b: Map<unknown, unknown>, equal: Equal): boolean | undefined {
  if (a.size !== b.size) return false;
  for (const [key, value] of a) {
    const other = b.get(key);
    if ((other !== undefined || b.has(key)) && equal(value, other)) continue;
    if (isObject(key)) return pairNearby([...a], [...b], equal);
    const untried = [...b].filter(([otherKey]) => !Object.is(otherKey, key));
    return withoutPartner([key, value], untried, equal);
  }
  return true;
}

/** Reorders `right`, so that each item stands opposite its partner. */
function pairNearby(left: ArrayLike<unknown>, right: unknown[], equal: Equal): boolean | undefined {
  const { length } = left;
  if (length !== right.length) return false;
  for (let i = 0; i < length; i++) {
    const item = left[i];
    const end = Math.min(i + REACH, length);
    let at = i;
    while (at < end && !(areOfOneType(item, right[at]) && equal(item, right[at]))) at++;
    if (at === end) {
      if (length > REACH) return undefined;
      // Asking again about a pair would double the work at each level of nesting.
      const untried = right.filter((other, index) => index < i || !areOfOneType(item, other));
      return withoutPartner(item, untried, equal);
    }
    const partner = right[at];
    right[at] = right[i];
    right[i] = partner;
  }
  return true;
}

/** Spares hooks the operands that they may not expect, as long as a likelier partner may turn up. */
function areOfOneType(a: unknown, b: unknown): boolean {
  return a?.constructor === b?.constructor;
}

/** The verdict once `item` has found no partner. If it equals any of the others, another pairing may work. */
function withoutPartner(item: unknown, others: Iterable<unknown>, equal: Equal): false | undefined {
  for (const other of others) {
    if (equal(item, other)) return undefined;
  }
  return false;
}
