import { randomUUID } from 'node:crypto';
import type { Entry } from '../entry.js';
import { Lane } from '../lane.js';
import { sendSoon } from '../read-batcher.js';
import type { Settings } from '../settings.js';
import { ASK } from './scripts.js';
import { LOG_KEY, type Position, positionIn, type Stamp, stampText } from './stamp.js';

/** A question takes no further stamp once it has this many tags. */
const ENOUGH_TAGS = 1000;

/** What the log said. Without a log, the epoch is that of no stamp. */
interface Excerpt extends Position {
  /** It knows of every invalidation after this score. */
  readonly floor: number;
  readonly scores: ReadonlyMap<string, number>;
}

interface Question {
  readonly tags: Set<string>;
  keepMs: number;
  readonly excerpt: Promise<Excerpt>;
  settle(excerpt: Promise<Excerpt>): void;
}

/**
 * One cache's view of the log of tags in Redis. Questions are merged until they are sent, as reads are.
 * With a `keepMs`, one also makes the log last that long. Every method rejects if Redis fails.
 */
export class SharedTagLog {
  readonly #settings: Settings;
  readonly #lane: Lane;
  /** Those that write are kept apart, so that a server which refuses writes still answers hits. */
  readonly #unsent = new Map<'reads' | 'writes', Question>();
  #inFlight = 0;

  constructor(settings: Settings) {
    const { link, timeoutMs } = settings;
    this.#settings = settings;
    this.#lane = new Lane(link.watchdog, timeoutMs);
    link.tagTimeoutMs = Math.max(link.tagTimeoutMs, timeoutMs);
  }

  async position(keepMs = 0): Promise<Position> {
    const { epoch, score } = await this.#ask([], keepMs);
    return { epoch, score };
  }

  async holds({ epoch, score, tags }: Stamp, keepMs = 0): Promise<boolean> {
    if (!tags.length) return true;
    const log = await this.#ask(tags, keepMs);
    const isUntouched = (tag: string) => (log.scores.get(tag) as number) <= score;
    return log.epoch === epoch && log.floor <= score && tags.every(isUntouched);
  }

  /** The entry without what has been invalidated: its value, and a load whose tags are known beforehand. */
  async review(entry: Entry): Promise<Entry> {
    const { stamp, holder } = entry;
    if (stamp) {
      if (await this.holds(stamp)) return entry;
      const unusable = stampText(stamp);
      return this.review({ ...entry, payload: undefined, stamp: undefined, unusable, staleSince: 0 });
    }
    const { tags } = this.#settings;
    const position = holder && positionIn(holder);
    if (!position || typeof tags !== 'object' || (await this.holds({ ...position, tags }))) return entry;
    return { ...entry, holder: undefined, outdatedHolder: holder };
  }

  /** Sends what is waiting. */
  flush(): void {
    for (const question of this.#unsent.values()) question.settle(this.#send(question));
    this.#unsent.clear();
  }

  #ask(tags: readonly string[], keepMs: number): Promise<Excerpt> {
    if (!this.#unsent.size) sendSoon(this.#inFlight > 0, () => this.flush());
    const kind = keepMs ? 'writes' : 'reads';
    const question = this.#unsent.get(kind) ?? newQuestion();
    this.#unsent.set(kind, question);
    for (const tag of tags) question.tags.add(tag);
    question.keepMs = Math.max(question.keepMs, keepMs);
    if (question.tags.size >= ENOUGH_TAGS) this.flush();
    return question.excerpt;
  }

  async #send({ tags, keepMs }: Question): Promise<Excerpt> {
    const args = [`${keepMs}`, keepMs ? randomUUID() : '', ...tags];
    this.#inFlight++;
    try {
      const reply = await this.#lane.read(() => this.#settings.link.driver.eval(ASK, [LOG_KEY], args));
      const [epoch = '', floor = Infinity, score = 0, ...scores] = reply as string[];
      return {
        epoch,
        floor: Number(floor),
        score: Number(score),
        scores: new Map(Array.from(tags, (tag, i) => [tag, Number(scores[i])])),
      };
    } finally {
      this.#inFlight--;
    }
  }
}

function newQuestion(): Question {
  let settle!: Question['settle'];
  const excerpt = new Promise<Excerpt>((resolve) => {
    settle = resolve;
  });
  return { tags: new Set(), keepMs: 0, excerpt, settle };
}
