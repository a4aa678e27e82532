import type { KeyRules } from '../keys/key-rules.js';
import type { Key, Tape } from '../keys/tape.js';

/**
 * The key of a call. A lookup minds details that `eq` does not, such as the `index` of a match. An invalidation
 * must not: whoever deletes `rows` means the entry that was made before `rows.total` changed, too.
 */
export interface CallKey {
  readonly exact: Key;
  /** The key without such details, if it has any. */
  readonly loose: Key | undefined;
}

/** Releases the tape, which has `values` on it. */
export function keepCallKey(tape: Tape, values: unknown[], rules: KeyRules): CallKey {
  const { hasDetails } = tape;
  const exact = tape.keep();
  return { exact, loose: hasDetails ? rules.writeAll(values, 'content').keep() : undefined };
}
