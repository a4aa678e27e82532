import type { Candidate } from '../store/policies.js';
import type { Ticket } from '../store/ticket.js';

/** What a store with policies holds for a value that is ready. */
export class Entry implements Candidate {
  readonly value: unknown;
  /** What a hit returns: the value, or a promise of it. */
  readonly result: unknown;
  isWanted = true;
  /** 0 unless it is in the table. */
  slot = 0;
  weight = 0;
  /** How long it is fresh, from when it is stale, and from when it is gone. They count only with `Lifetimes`. */
  lifetime = 0;
  staleAt = 0;
  deadline = 0;
  /** Its place in the `DeadlineQueue` or among the `Deadlines`, or -1. */
  position = -1;
  tags: readonly string[] | undefined = undefined;
  /** While it is stale: the refresh that calls rely on, or else the time before which none may begin. */
  renewal: { readonly ticket?: Ticket; readonly retryAt?: number } | undefined = undefined;

  constructor(value: unknown, promise: Promise<unknown> | undefined) {
    this.value = value;
    this.result = promise ?? value;
  }
}
