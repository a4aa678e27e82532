// All that a store knows of policies. `expire`, `report`, and a watch's methods other than `close`, run user code.
import type { EvictionReason } from '../policy-types.js';

/** What follows the entries of one store. */
export interface Policies {
  /** Removes what is due to leave. It reads the user's clock. */
  expire(): void;
  /** Removes the values that are in this one's way. */
  makeRoomFor(candidate: Candidate): void;
  /** The table holds it from now on. */
  enter(slot: number, candidate: Candidate): void;
  /** The value at this slot is about to leave. */
  leave(slot: number, reason: EvictionReason): void;
  /** So are all values. */
  clear(): void;
  /** The store is whole again, and the user's callbacks may hear what has happened. */
  report(): void;
}

/** What follows one ticket. */
export interface Watch {
  /** Whether only its value will tell if an invalidation has meant it. */
  readonly isInDoubt: boolean;
  /** Whether one has. It is known once the value has been appraised. */
  readonly isOutdated: boolean;
  /** Its function has returned a promise. */
  pend(): void;
  /** Its value is ready: asks the user's callbacks about it. */
  appraise(value: unknown): Candidate;
  /** It can no longer commit. */
  close(): void;
  /** It has a value, which has been stored or not. */
  succeed(candidate: Candidate): void;
  fail(error: unknown): void;
}

/** A value that may be stored. With policies, this is what the table holds. */
export interface Candidate {
  /** What is kept, which may be a copy. */
  readonly value: unknown;
  /** Not if it has no lifetime, or weighs too much. */
  readonly isWanted: boolean;
}
