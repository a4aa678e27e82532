import { keyOf } from '../../keys/tape.js';
import { announce, Run } from '../policies/events.js';
import { isolated, isolatedResult } from '../policies/isolation.js';
import { plainPromise } from '../promises.js';
import type { Store } from '../store/store.js';
import { Ticket, type TicketKind } from '../store/ticket.js';
import type { Work } from './call.js';
import type { Plan } from './plan.js';

/** A call that is not cached: with a `maxSize` of 0, or outside every scope. It makes no key. */
export function uncached(plan: Plan, store: Store | undefined, ...args: unknown[]): Work {
  return new Uncached(plan, store, 'miss', args);
}

export class Uncached implements Work {
  readonly isHit = false;
  readonly ticket: Ticket;
  private readonly plan: Plan;
  /** The store that counts it, if any. */
  private readonly store: Store | undefined;
  private run: Run | undefined = undefined;

  constructor(plan: Plan, store: Store | undefined, kind: TicketKind, args: unknown[]) {
    this.plan = plan;
    this.store = store;
    this.ticket = new Ticket(kind, keyOf([], 0), plan.argumentsOf(args));
  }

  begin(): unknown[] {
    const { plan, store, ticket } = this;
    if (store) {
      store.tidy();
      store.misses++;
    }
    const args = ticket.args.slice(0, plan.visible);
    const { reporter } = plan;
    if (reporter === undefined) return args;
    if (ticket.kind === 'miss') announce(reporter, 'miss', ticket.args);
    this.run = Run.begin(reporter, ticket);
    return reporter.settings.isolate ? isolated(args) : args;
  }

  finish(returned: unknown): unknown {
    const result = plainPromise(returned);
    if (!(result instanceof Promise)) return this.succeed(result);
    if (!this.run && !this.plan.settings.policies?.isolate) return result;
    this.run?.pend();
    return result.then((value) => this.succeed(value)).catch((error) => this.fail(error));
  }

  fail(error: unknown): never {
    this.run?.fail(error);
    throw error;
  }

  private succeed(value: unknown): unknown {
    const { policies } = this.plan.settings;
    const answer = policies?.isolate ? isolatedResult(policies.api, value) : value;
    this.run?.succeed();
    return answer;
  }
}
