import { fold, hashAtom, hashString } from '../protocol/hash-primitives.js';

const LONG_TEXT = 256;
const MOST_REMEMBERED = 8;

/**
 * Every match of a regular expression holds the whole input, and hashing that for each would take quadratic
 * time. The list is held weakly, so that it keeps no text alive for long. Some edge runtimes cannot do that.
 */
let recentTexts: { deref(): { text: string; hash: number }[] | undefined } | undefined;

/** Adds values, each by its identity, to a running hash. */
export function hashFacts(hash: number, facts: readonly unknown[]): number {
  for (const fact of facts) {
    hash = fold(
      hash,
      typeof fact === 'string' && fact.length > LONG_TEXT ? hashLongText(fact) : hashAtom(fact),
    );
  }
  return hash;
}

function hashLongText(text: string): number {
  const recent = recentTexts?.deref() ?? [];
  if (recent.length === 0) recentTexts = globalThis.WeakRef ? new WeakRef(recent) : { deref: () => recent };
  const known = recent.find((entry) => entry.text === text);
  if (known) return known.hash;
  const hash = hashString(text);
  if (recent.push({ text, hash }) > MOST_REMEMBERED) recent.shift();
  return hash;
}
