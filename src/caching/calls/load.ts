import type { CallKey } from '../call-key.js';

/**
 * A call that needs the function to run. The wrapper runs it, from its own small frame, and hands the
 * outcome back: that is what keeps a cached recursion deep.
 */
export interface Load {
  /** What the function gets. */
  readonly args: unknown[];
  /** Returns what the caller gets. */
  finish(result: unknown): unknown;
  /** The same for a throw, if something can stand in for the result. */
  readonly recover?: (error: unknown) => unknown;
}

interface Keeper {
  argumentsToPass(args: unknown[]): unknown[];
  keep(key: CallKey, result: unknown, args: unknown[], changes: number, refreshesBegun: number): unknown;
}

/** A call that found no entry. */
export class Miss implements Load {
  readonly args: unknown[];
  private readonly store: Keeper;
  private readonly key: CallKey;
  private readonly ownArgs: unknown[];
  /** The store's counts when the call began, to tell what the function has done to the cache. */
  private readonly changes: number;
  private readonly refreshesBegun: number;

  constructor(store: Keeper, key: CallKey, args: unknown[], changes: number, refreshesBegun: number) {
    this.args = store.argumentsToPass(args);
    this.store = store;
    this.key = key;
    this.ownArgs = args;
    this.changes = changes;
    this.refreshesBegun = refreshesBegun;
  }

  finish(result: unknown): unknown {
    return this.store.keep(this.key, result, this.ownArgs, this.changes, this.refreshesBegun);
  }
}
