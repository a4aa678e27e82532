import { clearTimeout, setTimeout } from 'node:timers';

/** The refreshes in flight, for `close()` to wait for. */
export class Refreshes {
  readonly #pending = new Set<Promise<unknown>>();

  add(refresh: Promise<unknown>): void {
    const remove = () => this.#pending.delete(refresh);
    this.#pending.add(refresh);
    refresh.then(remove, remove);
  }

  /** Until those that have begun are over, but no longer than `mostMs`. */
  finish(mostMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, mostMs);
      Promise.allSettled(this.#pending).then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }
}
