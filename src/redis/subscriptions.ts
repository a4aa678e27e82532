import { clearTimeout, setTimeout } from 'node:timers';
import { type Listener, type MakeSubscriber, SubscriberConnection } from './subscriber-connection.js';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;

/** The listeners on one client. While there are any it keeps one connection, and replaces it when it is lost. */
export class Subscriptions {
  readonly #makeSubscriber: MakeSubscriber;
  readonly #listeners = new Map<string, Set<Listener>>();
  #connection: SubscriberConnection | undefined;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #retryMs = FIRST_RETRY_MS;

  constructor(makeSubscriber: MakeSubscriber) {
    this.#makeSubscriber = makeSubscriber;
  }

  add(channel: string, listener: Listener): void {
    const isFirst = !this.#listeners.size;
    this.#listeners.set(channel, (this.#listeners.get(channel) ?? new Set<Listener>()).add(listener));
    if (isFirst) this.#connect();
    else this.#connection?.hurry();
  }

  remove(channel: string, listener: Listener): void {
    const listeners = this.#listeners.get(channel);
    listeners?.delete(listener);
    if (!listeners?.size) this.#listeners.delete(channel);
    if (this.#listeners.size) this.#connection?.hurry();
    else this.#disconnect();
  }

  #connect(): void {
    this.#connection = new SubscriberConnection(this.#makeSubscriber, this.#listeners, {
      onAlive: () => {
        this.#retryMs = FIRST_RETRY_MS;
      },
      onLoss: (cause) => this.#retry(cause),
    });
  }

  #retry(cause: unknown): void {
    this.#disconnect();
    // The jitter keeps a fleet from coming back in step.
    this.#retryTimer = setTimeout(() => this.#connect(), this.#retryMs * (0.5 + Math.random() / 2)).unref();
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    for (const listeners of this.#listeners.values()) {
      for (const listener of listeners) listener.onGap(cause);
    }
  }

  #disconnect(): void {
    clearTimeout(this.#retryTimer);
    this.#connection?.close();
    this.#connection = undefined;
  }
}
