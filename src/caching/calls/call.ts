import type { Callable } from '../../support/types.js';
import type { Ticket } from '../store/ticket.js';

/** What a call comes to, once its key has been looked up. */
export type Call = Hit | Work;

export interface Hit {
  readonly isHit: true;
  readonly answer: unknown;
}

export function hit(answer: unknown): Hit {
  return { isHit: true, answer };
}

/** A call that needs the function to run. */
export interface Work {
  readonly isHit: false;
  readonly ticket: Ticket;
  /** Returns the arguments for the function. */
  begin(): unknown[];
  /** Takes its result, and returns what the caller gets. */
  finish(returned: unknown): unknown;
  /** The same for a throw from any of the three. It throws too, unless an old value can stand in. */
  fail(error: unknown): unknown;
}

/** As a function, this takes less of a wrapper's frame while the user's function runs. */
export function finish(returned: unknown, work: Work): unknown {
  return work.finish(returned);
}

/** Each wrapper has these lines in its own body, since one more frame for each level would cut a recursion short. */
export function perform(call: Work, fn: Callable, self: unknown): unknown {
  try {
    return finish(fn.apply(self, call.begin()), call);
  } catch (error) {
    // Said at once, since the stack may be too full for another call.
    call.ticket.isOpen = false;
    return call.fail(error);
  }
}
