// Reads the forms of an entry that scripts.ts writes. This is part of the stored format.
import type { Payload, Payloads } from './payloads.js';
import { SET_MARK } from './scripts.js';

const TIMED_MARK = '~';
const TIMED_HEAD = /^(\d+),(\d+),(\d+),([^=]*)=/;

/** What an entry holds for this cache. It is vacant if it has neither a payload nor a holder. */
export interface Entry {
  /** When the command was sent, by `performance.now()`: after every call that shares it was made. */
  readonly askedAt: number;
  readonly payload: Payload | undefined;
  /** The ticket of the load or refresh that a miss should wait for. */
  readonly holder: string | undefined;
  /** Until when the payload is fresh: by `performance.now()`, and never later than in Redis. 0 if not asked. */
  readonly expiresAt: number;
  /** Since when the payload is stale, by the server's clock. That tells it from any later one. 0 if it is fresh. */
  readonly staleSince: number;
  /** The payload is stale, nobody is refreshing it, and no failed refresh asks for a pause. */
  readonly needsRefresh: boolean;
}

type Text = string | null;

export class EntryParser {
  readonly #payloads: Payloads;
  readonly #staleMs: number;

  constructor(payloads: Payloads, staleMs: number) {
    this.#payloads = payloads;
    this.#staleMs = staleMs;
  }

  /** The entries in a reply to MGET, or `undefined` if one of them cannot be read without the server's time. */
  ofTexts(reply: Text[], askedAt: number): Entry[] | undefined {
    const generation = reply[0];
    const entries: Entry[] = [];
    for (let i = 1; i < reply.length; i++) {
      const mark = markOf(generation, reply[i]);
      if (mark === TIMED_MARK) return;
      entries.push(this.#plain(mark, restOf(generation, reply[i]), askedAt));
    }
    return entries;
  }

  /** The entries in a reply to the script `READ`. A client may be set to return its integers as strings. */
  ofScriptReply([serverTime, generation, ...pairs]: string[], askedAt: number): Entry[] {
    const entries: Entry[] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      const mark = markOf(generation, pairs[i]);
      const rest = restOf(generation, pairs[i]);
      entries.push(
        mark === TIMED_MARK
          ? this.#timed(rest, Number(serverTime), askedAt)
          : this.#plain(mark, rest, askedAt, Number(serverTime), Number(pairs[i + 1])),
      );
    }
    return entries;
  }

  /** Without the server's times, every listed ticket counts. */
  #plain(mark: string | undefined, rest: string, askedAt: number, now = 0, leftMs = 0): Entry {
    return {
      askedAt,
      payload: mark === '=' ? this.#payloads.from(rest) : undefined,
      holder: mark === '?' ? holderIn(rest, now + leftMs, now) : undefined,
      expiresAt: now && askedAt + leftMs,
      staleSince: 0,
      needsRefresh: false,
    };
  }

  #timed(rest: string, now: number, askedAt: number): Entry {
    const head = TIMED_HEAD.exec(rest);
    if (!head) return this.#plain(undefined, '', askedAt);
    const [freshUntil, staleUntil, heldUntil] = head.slice(1, 4).map(Number);
    // The writer may allow a longer stale time than this cache does.
    const isUsable = now <= Math.min(staleUntil, freshUntil + this.#staleMs);
    const isStale = isUsable && now > freshUntil;
    return {
      askedAt,
      payload: isUsable ? this.#payloads.from(rest.slice(head[0].length)) : undefined,
      holder: holderIn(head[4], heldUntil, now),
      expiresAt: askedAt + freshUntil - now,
      staleSince: isStale ? freshUntil : 0,
      needsRefresh: isStale && now > heldUntil,
    };
  }
}

function holderIn(tickets: string, heldUntil: number, now: number): string | undefined {
  for (const ticket of tickets.split(';')) {
    const [id, endsAt = heldUntil] = ticket.split('@');
    if (id && !id.startsWith(SET_MARK) && now <= Number(endsAt)) return id;
  }
  return undefined;
}

function markOf(generation: Text, text: Text): string | undefined {
  return generation !== null && text?.startsWith(generation) ? text[generation.length] : undefined;
}

function restOf(generation: Text, text: Text): string {
  return generation === null || text === null ? '' : text.slice(generation.length + 1);
}
