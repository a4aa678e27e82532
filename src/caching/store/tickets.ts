// The work in flight in one store. Most tickets end before anyone asks for them by key, so a ticket only joins a
// chain, and is listed under its key when the first such question comes.
import type { KeyRules } from '../../keys/key-rules.js';
import { KeyTable } from '../../keys/key-table.js';
import type { Key } from '../../keys/tape.js';
import { Chain, type Ticket } from './ticket.js';

export class Tickets {
  count = 0;
  /** How many are sets or refreshes. */
  private writes = 0;
  private readonly rules: KeyRules;
  private readonly unlisted = new Chain();
  /** A `Chain` for each key. */
  private byKey: KeyTable | undefined = undefined;
  /** Not a Map, which would allocate each time that it is emptied. */
  private bySlot: (Ticket | undefined)[] | undefined = undefined;

  constructor(rules: KeyRules) {
    this.rules = rules;
  }

  /** Misses alone never compete: the table shows each what another has done. */
  get mayCompete(): boolean {
    return this.writes > 0 && this.count > 1;
  }

  add(ticket: Ticket): void {
    moveTo(this.unlisted, ticket);
    this.count++;
    if (ticket.kind !== 'miss') this.writes++;
  }

  delete(ticket: Ticket): void {
    const { chain } = ticket;
    if (chain === undefined) return;
    unlink(ticket);
    this.count--;
    if (ticket.kind !== 'miss') this.writes--;
    if (chain.slot !== 0 && chain.first === undefined) this.byKey?.remove(chain.slot);
  }

  /** The pending ticket that holds this place. */
  holderOf(slot: number): Ticket | undefined {
    return this.bySlot?.[slot];
  }

  hold(ticket: Ticket, slot: number): void {
    this.bySlot ??= [];
    this.bySlot[slot] = ticket;
    ticket.slot = slot;
  }

  letGo(ticket: Ticket): void {
    if (this.bySlot !== undefined) this.bySlot[ticket.slot] = undefined;
    ticket.slot = 0;
  }

  all(): Ticket[] {
    const listed = this.byKey?.slots() ?? [];
    return listed.flatMap((slot) => ticketsIn(this.chainAt(slot))).concat(ticketsIn(this.unlisted));
  }

  /** Those for this key that began before `number`, oldest first. It may run user code. */
  of(key: Key, number = Infinity): Ticket[] {
    return ticketsIn(this.chainOf(key), number);
  }

  /** The last of those that is open, and no running miss. It may run user code. */
  latestOf(key: Key, number = Infinity): Ticket | undefined {
    let ticket = this.chainOf(key)?.last;
    while (ticket && (ticket.number >= number || !ticket.isOpen || ticket.isRunningMiss))
      ticket = ticket.previous;
    return ticket;
  }

  /** The misses for this key from within which the present call is made. It may run user code. */
  runningMissesOf(key: Key): Ticket[] {
    const misses: Ticket[] = [];
    for (let ticket = this.chainOf(key)?.last; ticket && !ticket.promise; ticket = ticket.previous) {
      if (ticket.kind === 'miss') misses.push(ticket);
    }
    return misses;
  }

  /** Those that a delete of this key means. It may run user code. */
  alike(key: Key): Ticket[] {
    const slots = this.count === 0 ? [] : this.list().findAlike(key);
    return slots.flatMap((slot) => ticketsIn(this.chainAt(slot)));
  }

  private chainOf(key: Key): Chain | undefined {
    return this.count === 0 ? undefined : this.chainAt(this.list().find(key));
  }

  private chainAt(slot: number): Chain | undefined {
    return slot === 0 ? undefined : (this.byKey?.valueAt(slot) as Chain);
  }

  private list(): KeyTable {
    this.byKey ??= new KeyTable(this.rules, false);
    const { byKey, unlisted } = this;
    for (let ticket = unlisted.first; ticket !== undefined; ticket = unlisted.first) {
      const slot = byKey.find(ticket.key);
      // A hook may have ended or listed it meanwhile.
      if (ticket !== unlisted.first) continue;
      const chain = slot === 0 ? new Chain() : (byKey.valueAt(slot) as Chain);
      chain.slot = slot === 0 ? byKey.add(ticket.key, chain) : slot;
      moveTo(chain, ticket);
    }
    return byKey;
  }
}

function ticketsIn(chain: Chain | undefined, before = Infinity): Ticket[] {
  const tickets: Ticket[] = [];
  for (let ticket = chain?.first; ticket !== undefined && ticket.number < before; ticket = ticket.next) {
    tickets.push(ticket);
  }
  return tickets;
}

function moveTo(chain: Chain, ticket: Ticket): void {
  unlink(ticket);
  const { last } = chain;
  ticket.chain = chain;
  ticket.previous = last;
  if (last === undefined) chain.first = ticket;
  else last.next = ticket;
  chain.last = ticket;
}

function unlink(ticket: Ticket): void {
  const { chain, previous, next } = ticket;
  if (chain === undefined) return;
  if (previous === undefined) chain.first = next;
  else previous.next = next;
  if (next === undefined) chain.last = previous;
  else next.previous = previous;
  ticket.chain = undefined;
  ticket.previous = undefined;
  ticket.next = undefined;
}
