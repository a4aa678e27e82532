// Reads the forms of an entry that scripts.ts writes. This is part of the stored format.
import type { Payload } from './payloads.js';
import { SET_MARK } from './scripts.js';
import type { Settings } from './settings.js';
import { type Stamp, splitStamp, TAGGED_MARK } from './tags/stamp.js';

const TIMED_MARK = '~';
const TIMED_HEAD = /^(\d+),(\d+),(\d+),([^=]*)=/;

/** What an entry holds for this cache. It is vacant if it has neither a payload nor a holder. */
export interface Entry {
  /** When the command was sent, by `performance.now()`: after every call that shares it was made. */
  readonly askedAt: number;
  readonly payload: Payload | undefined;
  /** That of a payload with tags. */
  readonly stamp?: Stamp | undefined;
  /** The start of a payload that is there, but is of no use to this cache. */
  readonly unusable?: string | undefined;
  /** A ticket that is there, but whose load has been invalidated. */
  readonly outdatedHolder?: string;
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

/** The text of an entry, past its generation. Under another generation, it has no mark. */
interface Form {
  readonly isTagged: boolean;
  readonly mark: string | undefined;
  readonly rest: string;
}

type Value = Pick<Entry, 'payload' | 'stamp' | 'unusable'>;

const NO_VALUE: Value = { payload: undefined };
const VACANT: Form = { isTagged: false, mark: undefined, rest: '' };

export class EntryParser {
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** The entries in a reply to MGET, or `undefined` if one of them cannot be read without the server's time. */
  ofTexts(reply: Text[], askedAt: number): Entry[] | undefined {
    const entries: Entry[] = [];
    for (let i = 1; i < reply.length; i++) {
      const form = formOf(reply[0], reply[i]);
      if (form.mark === TIMED_MARK) return;
      entries.push(this.#plain(form, askedAt));
    }
    return entries;
  }

  /** The entries in a reply to the script `READ`. A client may be set to return its integers as strings. */
  ofScriptReply([serverTime, generation, ...pairs]: string[], askedAt: number): Entry[] {
    const entries: Entry[] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      const form = formOf(generation, pairs[i]);
      entries.push(
        form.mark === TIMED_MARK
          ? this.#timed(form, askedAt, Number(serverTime))
          : this.#plain(form, askedAt, Number(serverTime), Number(pairs[i + 1])),
      );
    }
    return entries;
  }

  /** Without the server's times, every listed ticket counts. */
  #plain({ isTagged, mark, rest }: Form, askedAt: number, now = 0, leftMs = 0): Entry {
    const { payload, stamp, unusable } = mark === '=' ? this.#valueIn(rest, isTagged) : NO_VALUE;
    const holder = mark === '?' ? holderIn(rest, now + leftMs, now) : undefined;
    const expiresAt = now && askedAt + leftMs;
    return { askedAt, payload, stamp, unusable, holder, expiresAt, staleSince: 0, needsRefresh: false };
  }

  #timed({ isTagged, rest }: Form, askedAt: number, now: number): Entry {
    const head = TIMED_HEAD.exec(rest);
    if (!head) return this.#plain(VACANT, askedAt);
    const [freshUntil, staleUntil, heldUntil] = head.slice(1, 4).map(Number);
    // The writer may allow a longer stale time than this cache does.
    const isUsable = now <= Math.min(staleUntil, freshUntil + this.#settings.staleMs);
    const { payload, stamp, unusable } = isUsable
      ? this.#valueIn(rest.slice(head[0].length), isTagged)
      : NO_VALUE;
    const isStale = payload !== undefined && now > freshUntil;
    return {
      askedAt,
      payload,
      stamp,
      unusable,
      holder: holderIn(head[4], heldUntil, now),
      expiresAt: askedAt + freshUntil - now,
      staleSince: isStale ? freshUntil : 0,
      needsRefresh: isStale && now > heldUntil,
    };
  }

  /** Caches with and without tags have no use for each other's values. */
  #valueIn(text: string, isTagged: boolean): Value {
    const { payloads, tags } = this.#settings;
    if (!isTagged && !tags) return { payload: payloads.from(text) };
    const stamped = isTagged && tags && splitStamp(text);
    if (stamped) return { payload: payloads.from(stamped[1]), stamp: stamped[0] };
    return { payload: undefined, unusable: '' };
  }
}

function holderIn(tickets: string, heldUntil: number, now: number): string | undefined {
  for (const ticket of tickets.split(';')) {
    const [id, endsAt = heldUntil] = ticket.split('@');
    if (id && !id.startsWith(SET_MARK) && now <= Number(endsAt)) return id;
  }
  return undefined;
}

function formOf(generation: Text, text: Text): Form {
  if (generation === null || !text?.startsWith(generation)) return VACANT;
  const isTagged = text[generation.length] === TAGGED_MARK;
  const markAt = generation.length + (isTagged ? 1 : 0);
  return { isTagged, mark: text[markAt], rest: text.slice(markAt + 1) };
}
