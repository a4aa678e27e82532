/**
 * What every copy of the library in one process must agree on (ESM, CommonJS, other versions).
 * Fields may be added, as optional ones; none may change its meaning.
 */
export interface SharedState {
  /** The seed of every hash: a random, non-zero int32. */
  seed?: number;
  /** The hashes of values that are equal only to themselves. */
  identities?: WeakMap<object, number>;
  /** The hooks that `adapt` made, by the prototype they stand in for. */
  adapters?: WeakMap<object, object>;
  /** Counts registrations on abstract classes and of method variants, so that dispatch caches can tell. */
  registrations?: number;
  /** The members of `abc`, by name. */
  abstractClasses?: object;
  /** The variants of dispatching methods, by the prototype or class that holds them. */
  methodVariants?: WeakMap<object, unknown[]>;
  /** Counts the calls of `clearAllCaches`. */
  cacheEpoch?: { count: number };
  tagLog?: TagLog;
  /** The same for `invalidateSharedTags`, with the tags that other processes have announced. */
  heardTagLog?: TagLog;
  /** The progress of the `repr` call that is under way. */
  printing?: { open: Set<unknown>; length: number } | undefined;
  /** The objects whose `__repr__` is running, outermost first. */
  describing?: object[];
}

/** The latest tags that `invalidateTags` was given. Each cache catches up when it is used, so none is listed. */
export interface TagLog {
  /** How many tags there have been. */
  count: number;
  /** Each tag, at its number modulo the log's length. */
  readonly ring: string[];
  /** The last number of each tag in the ring. */
  readonly latest: Map<string, number>;
}

let state: SharedState | undefined;

/** Made on first use, so that importing the library does nothing. */
export function shared(): SharedState {
  state ??= join();
  return state;
}

function join(): SharedState {
  const key = Symbol.for('pyfunctools.shared');
  const value = Reflect.get(globalThis, key) ?? {};
  // On a frozen global object this fails quietly, and the copy keeps a state of its own.
  Reflect.defineProperty(globalThis, key, { value });
  return value;
}
