import { clearTimeout, setTimeout } from 'node:timers';
import type { Subscriber, SubscriberEvents } from './drivers/driver.js';
import { Watchdog } from './watchdog.js';

const PING_INTERVAL_MS = 500;
/** A reply to a ping proves that all earlier messages have come. The proof is good for this long. */
const TRUST_MS = 2000;
const CONNECT_TIMEOUT_MS = 5000;
const REFUSAL_RETRY_MS = 2000;

export type MakeSubscriber = (events: SubscriberEvents) => Promise<Subscriber>;

export interface Listener {
  onMessage(message: string): void;
  /** The channel can be relied on until then, by `performance.now()`. */
  onTrust(until: number): void;
  /** Messages may be missed, until the next `onTrust`. */
  onGap(cause: unknown): void;
}

interface Owner {
  onAlive(): void;
  onLoss(cause: unknown): void;
}

/**
 * One subscriber, from connecting until it is lost or closed. In rounds, it brings its channels in line with
 * the listeners and then pings. It sends one command at a time, so no two changes can cross.
 */
export class SubscriberConnection {
  readonly #listeners: ReadonlyMap<string, ReadonlySet<Listener>>;
  readonly #owner: Owner;
  readonly #watchdog = new Watchdog();
  readonly #subscribed = new Set<string>();
  /** For each channel that the server has refused, when to ask again. */
  readonly #refusedUntil = new Map<string, number>();
  #subscriber: Subscriber | undefined;
  #isClosed = false;
  #isHurried = false;
  #endRest: (() => void) | undefined;

  constructor(make: MakeSubscriber, listeners: ReadonlyMap<string, ReadonlySet<Listener>>, owner: Owner) {
    this.#listeners = listeners;
    this.#owner = owner;
    this.#run(make).catch((cause) => this.#lose(cause));
  }

  /** Has the next round start without a rest. */
  hurry(): void {
    this.#isHurried = true;
    this.#endRest?.();
  }

  close(): void {
    this.#isClosed = true;
    this.#endRest?.();
    this.#watchdog.giveUpAll(new Error('the connection closed'));
    this.#subscriber?.close();
  }

  async #run(make: MakeSubscriber): Promise<void> {
    const subscriber = await this.#watchdog.watch(this.#connect(make), CONNECT_TIMEOUT_MS);
    while (!this.#isClosed) {
      this.#isHurried = false;
      for (const channel of this.#listeners.keys()) await this.#subscribe(subscriber, channel);
      for (const channel of this.#subscribed) await this.#unsubscribeIfIdle(subscriber, channel);
      await this.#ping(subscriber);
      if (!this.#isHurried) await this.#rest();
    }
  }

  async #connect(make: MakeSubscriber): Promise<Subscriber> {
    this.#subscriber = await make({
      onMessage: (channel, message) => this.#tell(channel, (listener) => listener.onMessage(message)),
      onLoss: (cause) => this.#lose(cause),
    });
    if (!this.#isClosed) await this.#subscriber.connect();
    return this.#subscriber;
  }

  async #subscribe(subscriber: Subscriber, channel: string): Promise<void> {
    if (this.#subscribed.has(channel) || performance.now() < (this.#refusedUntil.get(channel) ?? 0)) return;
    // A channel that an ACL forbids must not cost the other caches their connection.
    const onRefusal = (cause: unknown) => {
      this.#refusedUntil.set(channel, performance.now() + REFUSAL_RETRY_MS);
      this.#tell(channel, (listener) => listener.onGap(cause));
    };
    await this.#send(() =>
      subscriber.subscribe(channel).then(() => this.#subscribed.add(channel), onRefusal),
    );
  }

  async #unsubscribeIfIdle(subscriber: Subscriber, channel: string): Promise<void> {
    if (this.#listeners.has(channel)) return;
    this.#subscribed.delete(channel);
    // Without the right to unsubscribe, the messages go on coming, and nobody is told of them.
    await this.#send(() => subscriber.unsubscribe(channel).catch(() => {}));
  }

  async #ping(subscriber: Subscriber): Promise<void> {
    const until = performance.now() + TRUST_MS;
    await this.#send(() => subscriber.ping());
    this.#owner.onAlive();
    for (const channel of this.#subscribed) this.#tell(channel, (listener) => listener.onTrust(until));
  }

  #rest(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PING_INTERVAL_MS).unref();
      this.#endRest = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async #send(command: () => Promise<unknown>): Promise<void> {
    if (!this.#isClosed) await this.#watchdog.watch(command(), TRUST_MS);
  }

  /** Whatever a closed connection still has to say is ignored. */
  #tell(channel: string, action: (listener: Listener) => void): void {
    if (!this.#isClosed) this.#listeners.get(channel)?.forEach(action);
  }

  #lose(cause: unknown): void {
    if (!this.#isClosed) this.#owner.onLoss(cause);
  }
}
