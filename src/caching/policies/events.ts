// `onEvent` and `waitUntil`: what the outside hears of calls, and of runs of the function.
import type { Ticket } from '../store/ticket.js';
import { readClock } from './clock.js';
import type { Reporter } from './reporter.js';

export type CallOutcome = 'hit' | 'stale' | 'miss';

/** Each event has a list of its own, since the call's is also its key's, or is yet to be passed on. */
export function announce(reporter: Reporter, type: CallOutcome, args: unknown[]): void {
  const { onEvent } = reporter.settings;
  if (onEvent) reporter.guard('onEvent', () => onEvent({ type, name: reporter.name, args: args.slice() }));
}

/** One run of the function, from just before it until its first outcome. */
export class Run {
  private readonly reporter: Reporter;
  private readonly ticket: Ticket;
  private readonly beganAt: number;
  private isOver = false;
  private overdue: object | undefined = undefined;
  private letHostGo: (() => void) | undefined = undefined;

  private constructor(reporter: Reporter, ticket: Ticket) {
    this.reporter = reporter;
    this.ticket = ticket;
    this.beganAt = reporter.settings.onEvent ? readClock(reporter.settings) : 0;
  }

  /** None if nobody would hear of it. */
  static begin(reporter: Reporter, ticket: Ticket): Run | undefined {
    const { onEvent, waitUntil } = reporter.settings;
    return (onEvent || waitUntil) && ticket.kind !== 'set' ? new Run(reporter, ticket) : undefined;
  }

  /** The host's promise is not derived from the callers', whose rejection would then count as handled. */
  pend(): void {
    const { waitUntil } = this.reporter.settings;
    if (!waitUntil) return;
    const work = new Promise<void>((resolve) => {
      this.letHostGo = resolve;
    });
    this.reporter.guard('waitUntil', () => waitUntil(work));
    if (this.isOver) this.letHostGo?.();
  }

  /** Settles the outcome, whatever comes of the run. It runs no user code, so `fail` must follow. */
  giveUp(error: Error): void {
    this.overdue = { type: 'failed', error };
  }

  succeed(): void {
    this.end({ type: 'loaded' });
  }

  fail(error: unknown): void {
    this.end({ type: 'failed', error });
  }

  private end(own: object): void {
    if (this.isOver) return;
    this.isOver = true;
    this.letHostGo?.();
    const { reporter, ticket, overdue: outcome = own } = this;
    const { onEvent } = reporter.settings;
    if (!onEvent) return;
    reporter.guard('onEvent', () => {
      const ms = readClock(reporter.settings) - this.beganAt;
      const isRefresh = ticket.kind === 'refresh';
      return onEvent({ ...outcome, name: reporter.name, args: ticket.args.slice(), ms, isRefresh });
    });
  }
}
