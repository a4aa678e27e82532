import type { CacheEvent } from '../caching/event-types.js';
import type { Run } from './run.js';
import type { Settings } from './settings.js';

/** What the outside learns of calls and runs: the counts, `onEvent` and `waitUntil`. It never throws. */
export class Observer {
  hits = 0;
  misses = 0;
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** A call that waited for a load has no tier. */
  hit(type: 'hit' | 'stale', args: unknown[], tier?: 'local' | 'redis'): void {
    this.hits++;
    if (this.#settings.onEvent) this.#tell(args, tier ? { type, tier } : { type });
  }

  miss(args: unknown[]): void {
    this.misses++;
    this.#tell(args, { type: 'miss' });
  }

  watch(run: Run, args: unknown[], isRefresh: boolean): Run {
    if (!this.#settings.onEvent) return run;
    const tell = (outcome: object) =>
      this.#tell(args, { ...outcome, ms: performance.now() - run.beganAt, isRefresh });
    run.timely.then(
      () => tell({ type: 'loaded' }),
      (error) => tell({ type: 'failed', error }),
    );
    return run;
  }

  /** Asks the host not to stop the process before the work has settled. */
  keepAlive(work: Promise<unknown>): void {
    const { waitUntil } = this.#settings;
    if (waitUntil) this.#guard('waitUntil', () => waitUntil(work.then(ignore, ignore)));
  }

  #tell(args: unknown[], details: object): void {
    const { onEvent, name } = this.#settings;
    if (onEvent)
      this.#guard('onEvent', () => onEvent({ ...details, name, args: args.slice() } as CacheEvent));
  }

  async #guard(option: string, callback: () => unknown): Promise<void> {
    try {
      await callback();
    } catch (cause) {
      this.#settings.report(`${option} failed`, cause);
    }
  }
}

function ignore(): void {}
