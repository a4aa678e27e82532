import { clearTimeout, setTimeout } from 'node:timers';
import type { Subscriber } from './driver.js';
import type { Settings } from './settings.js';
import { within } from './within.js';

const PING_INTERVAL_MS = 500;
/** A reply to a ping proves that all earlier messages have come. The proof is good for this long. */
const TRUST_MS = 2000;
const CONNECT_TIMEOUT_MS = 5000;
const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;

export interface Listener {
  onMessage(message: string): void;
  /** Messages may have been missed. */
  onGap(): void;
}

/** Listens on a channel until it is closed, and knows whether it can be relied on right now. */
export class Subscription {
  /** By `performance.now()`. A time and not a flag, so that it also lapses while the process is paused. */
  trustedUntil = 0;
  readonly #settings: Settings;
  readonly #channel: string;
  readonly #listener: Listener;
  #state: 'new' | 'open' | 'closed' = 'new';
  /** The attempt under way. Whatever an earlier one still has to say is ignored. */
  #attempt: { subscriber?: Subscriber | undefined } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #retryMs = FIRST_RETRY_MS;

  constructor(settings: Settings, channel: string, listener: Listener) {
    this.#settings = settings;
    this.#channel = channel;
    this.#listener = listener;
  }

  /** Only the first call does anything. */
  open(): void {
    if (this.#state !== 'new') return;
    this.#state = 'open';
    this.#connect();
  }

  close(): void {
    this.#state = 'closed';
    this.#disconnect();
  }

  #connect(): void {
    const attempt: { subscriber?: Subscriber | undefined } = {};
    this.#attempt = attempt;
    const isCurrent = () => this.#attempt === attempt;
    const onLoss = (cause: unknown) => {
      if (isCurrent()) this.#retry(cause);
    };
    const subscribe = async () => {
      attempt.subscriber = await this.#settings.driver.subscriber?.(onLoss);
      if (!isCurrent()) return attempt.subscriber?.close();
      await attempt.subscriber?.subscribe(this.#channel, this.#listener.onMessage);
    };
    const ping = async () => {
      if (!isCurrent() || !attempt.subscriber) return;
      const sentAt = performance.now();
      await within(TRUST_MS, attempt.subscriber.ping());
      if (!isCurrent()) return;
      this.trustedUntil = sentAt + TRUST_MS;
      this.#retryMs = FIRST_RETRY_MS;
      this.#after(PING_INTERVAL_MS, () => ping().catch(onLoss));
    };
    within(CONNECT_TIMEOUT_MS, subscribe()).then(ping).catch(onLoss);
  }

  #retry(cause: unknown): void {
    this.#disconnect();
    // The jitter keeps a fleet from coming back in step.
    this.#after(this.#retryMs * (0.5 + Math.random() / 2), () => this.#connect());
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    this.#settings.report('has no subscription, so the local tier is off until it is back', cause);
  }

  #disconnect(): void {
    const subscriber = this.#attempt?.subscriber;
    this.#attempt = undefined;
    this.trustedUntil = 0;
    clearTimeout(this.#timer);
    this.#listener.onGap();
    subscriber?.close();
  }

  #after(ms: number, action: () => void): void {
    this.#timer = setTimeout(action, ms).unref();
  }
}
