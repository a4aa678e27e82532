import { clearTimeout, setTimeout } from 'node:timers';
import type { Address } from './layout.js';
import type { Result } from './result.js';
import type { Settings } from './settings.js';

/** A run of the function that may be wanted. */
export interface Job {
  readonly address: Address;
  /** Whether the arguments still give the key that they gave when the call was made. */
  keyHolds(): boolean;
  run(): Run;
}

/** A result in the making: that of the function, or the promise of a set. */
export class Run {
  /** For its callers, who wait however long it takes. */
  readonly result: Promise<Result>;
  /** For the cache: the same, but it rejects once `pendingTtlMs` is over. */
  readonly timely: Promise<Result>;
  /** By `performance.now()`, as is `overdueAt`. */
  readonly beganAt = performance.now();
  readonly overdueAt: number;
  isOverdue = false;

  constructor(settings: Settings, start: () => Promise<Result>) {
    this.overdueAt = this.beganAt + settings.pendingTtlMs;
    this.result = start();
    this.timely = settings.pendingTtlMs === Infinity ? this.result : this.#limit(settings);
    // Its users may get to it only after Redis has replied.
    this.timely.catch(() => {});
  }

  #limit({ pendingTtlMs }: Settings): Promise<Result> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        this.isOverdue = true;
        reject(new Error(`the result took longer than the pendingTtlMs of ${pendingTtlMs}`));
      };
      const timer = setTimeout(giveUp, pendingTtlMs).unref();
      const finish = () => {
        clearTimeout(timer);
        // After a blocked or frozen spell, the result may come before the timer.
        if (performance.now() >= this.overdueAt) giveUp();
        else resolve(this.result);
      };
      this.result.then(finish, finish);
    });
  }
}
