import type { Key } from '../../keys/tape.js';
import type { EvictionReason } from '../policy-types.js';
import type { Watch } from './policies.js';

export type TicketKind = 'miss' | 'set' | 'refresh';

let lastNumber = 0;

/** A number that is higher than all before it. It tells which of two things happened later. */
export function nextNumber(): number {
  return ++lastNumber;
}

/** Tickets in the order in which they began. */
export class Chain {
  first: Ticket | undefined = undefined;
  last: Ticket | undefined = undefined;
  /** Where it is listed under the key of its tickets, or 0 if their keys differ. */
  slot = 0;
}

/** A miss, a set or a refresh: a result on its way into a store. */
export class Ticket {
  readonly number = nextNumber();
  readonly kind: TicketKind;
  readonly key: Key;
  /** The call's own arguments. */
  readonly args: unknown[];
  /** Whether it has begun, and its result may still be stored. */
  isOpen = false;
  /** The first reason why it may not. A running miss stays open despite a delete: see `Store.bar`. */
  barredBy: EvictionReason | undefined = undefined;
  /** What its callers share. It is set once the function has returned a promise. */
  promise: Promise<unknown> | undefined = undefined;
  /** The place that it holds while it is pending, or 0. */
  slot = 0;
  /** The table's count of changes when it was seen to lack the key. It spares a second search. */
  absentAt = -1;
  watch: Watch | undefined = undefined;
  /** These three belong to `Tickets`. */
  chain: Chain | undefined = undefined;
  previous: Ticket | undefined = undefined;
  next: Ticket | undefined = undefined;

  constructor(kind: TicketKind, key: Key, args: unknown[]) {
    this.kind = kind;
    this.key = key;
    this.args = args;
  }

  /** Such a miss follows CPython's rules for recursion, unless it turns out to give a promise. */
  get isRunningMiss(): boolean {
    return this.kind === 'miss' && this.promise === undefined;
  }
}
