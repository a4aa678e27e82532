// A timeout that measures Redis, and not this process. A plain timer also counts the time that a command
// spends unsent, behind a blocked event loop or behind our own burst, and takes each of those for an outage.
// The imports keep a test's fake timers from stopping it.
import { performance } from 'node:perf_hooks';
import { setImmediate, setTimeout } from 'node:timers';

const TICK_MS = 5;
/** A command and its reply take a few turns of the event loop, so no one turn may use up the timeout. */
const FEWEST_TURNS = 5;
/** A server that answers, but ever further behind, is given up after this many timeouts. */
const MOST_TIMEOUTS_IN_LINE = 20;

interface Wait {
  /** Its place in the order of sending. */
  readonly place: number;
  readonly timeoutMs: number;
  readonly giveUp: (error: Error) => void;
  countedUntil: number;
  /** Since it was sent, or a command ahead of it was last answered. */
  silentMs: number;
  totalMs: number;
}

/** Times the commands of one client, with one timer for all of them. */
export class Watchdog {
  readonly #waits = new Set<Wait>();
  #sent = 0;
  /** The first place that has been answered since the last tick. The line behind it is moving. */
  #firstAnswered = Infinity;
  #isTicking = false;

  /** The reply, or a rejection once it is overdue. The command is not withdrawn: Redis may still run it. */
  watch<T>(reply: Promise<T>, timeoutMs: number, onOverdue?: () => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const wait: Wait = {
        place: this.#sent++,
        timeoutMs,
        giveUp(error) {
          onOverdue?.();
          reject(error);
        },
        countedUntil: performance.now(),
        silentMs: 0,
        totalMs: 0,
      };
      this.#waits.add(wait);
      if (!this.#isTicking) this.#scheduleTick();
      reply.then(
        (value) => {
          this.#noteAnswer(wait);
          resolve(value);
        },
        (error) => {
          this.#noteAnswer(wait);
          reject(error);
        },
      );
    });
  }

  /** Ends every wait, so that the timer does not keep the process alive. */
  giveUpAll(error: Error): void {
    for (const wait of this.#waits) wait.giveUp(error);
    this.#waits.clear();
  }

  #noteAnswer(wait: Wait): void {
    const isInTime = this.#waits.delete(wait);
    if (isInTime) this.#firstAnswered = Math.min(this.#firstAnswered, wait.place);
  }

  #scheduleTick(): void {
    this.#isTicking = true;
    // Timers run before sockets are read. After a busy spell the reply may be there already, so look first.
    setTimeout(setImmediate, TICK_MS, () => this.#tick());
  }

  #tick(): void {
    const now = performance.now();
    for (const wait of this.#waits) {
      const { timeoutMs } = wait;
      const listenedMs = Math.min(now - wait.countedUntil, timeoutMs / FEWEST_TURNS);
      wait.countedUntil = now;
      wait.totalMs += listenedMs;
      wait.silentMs = wait.place > this.#firstAnswered ? 0 : wait.silentMs + listenedMs;
      const longestMs = timeoutMs * MOST_TIMEOUTS_IN_LINE;
      if (wait.silentMs >= timeoutMs) this.#expire(wait, timeoutMs);
      else if (wait.totalMs >= longestMs) this.#expire(wait, longestMs);
    }
    this.#firstAnswered = Infinity;
    this.#isTicking = false;
    if (this.#waits.size) this.#scheduleTick();
  }

  #expire(wait: Wait, afterMs: number): void {
    this.#waits.delete(wait);
    wait.giveUp(new Error(`no reply within ${afterMs} ms`));
  }
}
