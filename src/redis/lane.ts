import type { Watchdog } from './watchdog.js';

/** While a reply is overdue, one read in this time is sent all the same, in case that reply never comes. */
const PROBE_INTERVAL_MS = 1000;

/** The commands for one cluster slot. Each has a state of its own, since one node may stall while others answer. */
export class Lane {
  readonly #watchdog: Watchdog;
  readonly #timeoutMs: number;
  /** 0, or the time of the next probe. */
  #stalledUntil = 0;

  constructor(watchdog: Watchdog, timeoutMs: number) {
    this.#watchdog = watchdog;
    this.#timeoutMs = timeoutMs;
  }

  /** The reply, or a rejection after `timeoutMs` of silence. */
  watch<T>(reply: Promise<T>): Promise<T> {
    return this.#watchdog.watch(reply, this.#timeoutMs, () => {
      this.#stall();
      reply.then(this.#resume, this.#resume);
    });
  }

  /** Throws at once while the server is stalled, so that neither callers nor commands pile up behind it. */
  read<T>(send: () => Promise<T>): Promise<T> {
    if (!this.#stalledUntil) return this.watch(send());
    if (performance.now() < this.#stalledUntil) throw new Error('an earlier command is still unanswered');
    this.#stall();
    const probe = this.watch(send());
    probe.then(this.#resume, () => {});
    return probe;
  }

  #stall(): void {
    this.#stalledUntil = performance.now() + PROBE_INTERVAL_MS;
  }

  readonly #resume = (): void => {
    this.#stalledUntil = 0;
  };
}
