// Reads the forms of an entry that scripts.ts writes. This is part of the stored format.
import type { Payload, Payloads } from './payloads.js';

const TIMED_MARK = '~';
const TIMED_HEAD = /^(\d+),(\d+),(\d+),([^=]*)=/;

/** What an entry holds for this cache. It is vacant if it has neither a payload nor a holder. */
export interface Entry {
  /** When the command was sent, by `performance.now()`: after every call that shares it was made. */
  readonly askedAt: number;
  readonly payload: Payload | undefined;
  /** The token of its lease. */
  readonly holder: string | undefined;
  /** Until when the payload is fresh: by `performance.now()`, and never later than in Redis. 0 if not asked. */
  readonly expiresAt: number;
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
      entries.push(this.#plain(mark, restOf(generation, reply[i]), askedAt, 0));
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
          : this.#plain(mark, rest, askedAt, askedAt + Number(pairs[i + 1])),
      );
    }
    return entries;
  }

  #plain(mark: string | undefined, rest: string, askedAt: number, expiresAt: number): Entry {
    const payload = mark === '=' ? this.#payloads.from(rest) : undefined;
    return { askedAt, payload, holder: mark === '?' ? rest : undefined, expiresAt, needsRefresh: false };
  }

  #timed(rest: string, now: number, askedAt: number): Entry {
    const head = TIMED_HEAD.exec(rest);
    if (!head) return this.#plain(undefined, '', askedAt, 0);
    const [freshUntil, staleUntil, heldUntil] = head.slice(1, 4).map(Number);
    // The writer may allow a longer stale time than this cache does.
    const isUsable = now <= Math.min(staleUntil, freshUntil + this.#staleMs);
    const isHeld = now <= heldUntil;
    return {
      askedAt,
      payload: isUsable ? this.#payloads.from(rest.slice(head[0].length)) : undefined,
      holder: isHeld && head[4] ? head[4] : undefined,
      expiresAt: askedAt + freshUntil - now,
      needsRefresh: isUsable && now > freshUntil && !isHeld,
    };
  }
}

function markOf(generation: Text, text: Text): string | undefined {
  return generation !== null && text?.startsWith(generation) ? text[generation.length] : undefined;
}

function restOf(generation: Text, text: Text): string {
  return generation === null || text === null ? '' : text.slice(generation.length + 1);
}
