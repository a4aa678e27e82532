import { Reader } from '../../keys/reader.js';
import { sameOrEqual } from '../../protocol/eq.js';
import { isObject } from '../../support/objects.js';
import type { TagLog } from '../../support/shared.js';
import { checkedTags, isOutdated, tagLog, tagsSince } from '../../support/tag-log.js';
import type { Callable } from '../../support/types.js';
import type { Store } from '../store/store.js';
import type { Ticket } from '../store/ticket.js';
import type { Entry } from './entry.js';

/** `tags`: a store's entries by their tags, and how far it has read the log of `invalidateTags`. */
export class Tags {
  readonly log: TagLog = tagLog();
  private seen = this.log.count;
  private readonly api: string;
  private readonly option: readonly string[] | Callable;
  private readonly hasKeyOption: boolean;
  /** A fixed list needs none, since all entries go together. */
  private byTag: Map<string, Set<Entry>> | undefined = undefined;

  constructor(api: string, option: readonly string[] | Callable, hasKeyOption: boolean) {
    this.api = api;
    this.option = option;
    this.hasKeyOption = hasKeyOption;
  }

  /** Whether a load that began at this count of the log may be out of date, and only its value will tell. */
  isInDoubt(since: number): boolean {
    return since !== this.log.count && typeof this.option === 'function';
  }

  /** It runs user code. */
  tagsOf(value: unknown, ticket: Ticket): readonly string[] {
    const { option } = this;
    if (typeof option !== 'function') return option;
    const args = this.hasKeyOption ? ticket.args : argumentsAsCalled(ticket);
    return checkedTags(this.api, 'tags must return', option(value, ...args));
  }

  expire(store: Store): void {
    const { log, seen, option } = this;
    if (seen === log.count) return;
    if (typeof option === 'function') this.dropTagged(store);
    else if (isOutdated(log, option, seen)) {
      for (const ticket of store.tickets?.all() ?? []) store.bar(ticket, 'deleted');
      for (const slot of store.table.slots()) store.remove(slot, 'deleted');
    }
    this.seen = log.count;
  }

  add(entry: Entry): void {
    if (typeof this.option !== 'function') return;
    this.byTag ??= new Map();
    for (const tag of entry.tags ?? []) this.byTag.set(tag, (this.byTag.get(tag) ?? new Set()).add(entry));
  }

  delete(entry: Entry): void {
    const { byTag } = this;
    if (byTag === undefined) return;
    for (const tag of entry.tags ?? []) {
      const entries = byTag.get(tag);
      if (entries?.delete(entry) && entries.size === 0) byTag.delete(tag);
    }
  }

  clear(): void {
    this.byTag = undefined;
  }

  /** Goes through the log's new tags or through its own, whichever are fewer. */
  private dropTagged(store: Store): void {
    const { log, seen, byTag } = this;
    if (byTag === undefined) return;
    const fromLog = log.count - seen <= byTag.size ? tagsSince(log, seen) : undefined;
    for (const tag of fromLog ?? [...byTag.keys()].filter((own) => isOutdated(log, [own], seen))) {
      for (const entry of byTag.get(tag) ?? []) store.remove(entry.slot, 'deleted');
    }
  }
}

/** An argument that has changed since the call would give a tag that no write invalidates. The key has it as it was. */
function argumentsAsCalled({ key, args }: Ticket): unknown[] {
  if (!args.some(isObject)) return args;
  const stored = new Reader(key.tokens).rebuildAll();
  return args.map((argument, i) =>
    i < stored.length && hasChanged(argument, stored[i]) ? stored[i] : argument,
  );
}

function hasChanged(argument: unknown, stored: unknown): boolean {
  try {
    return !sameOrEqual(argument, stored);
  } catch {
    // A draft that has been revoked, for one.
    return true;
  }
}
