import { messageOf, occasionalWarning } from '../../support/occasional-warning.js';
import type { PolicySettings } from '../cache-options.js';
import { plainPromise } from '../promises.js';

/** Speaks for one cached function or member, about the errors that no caller gets. It never throws. */
export class Reporter {
  readonly settings: PolicySettings;
  /** That of a member is known from its first instance on. */
  name: string | undefined;
  private warn: ((text: string) => void) | undefined = undefined;

  constructor(settings: PolicySettings, name: string | undefined) {
    this.settings = settings;
    this.name = settings.name ?? name;
  }

  /** `what` has failed, such as `'a refresh'`. */
  report(what: string, error: unknown): void {
    const { onError } = this.settings;
    // A broken logger must not fail the calls that the cache has saved.
    attempt(
      () => (onError ? onError(error) : this.warnOf(what, error)),
      () => {},
    );
  }

  /** Runs a callback whose result nobody waits for, and reports its throw or its rejection. */
  guard(what: string, callback: () => unknown): void {
    attempt(callback, (error) => this.report(what, error));
  }

  private warnOf(what: string, error: unknown): void {
    const { cause } = Object(error) as Error;
    const why = messageOf(error) + (cause === undefined ? '' : `: ${messageOf(cause)}`);
    this.warn ??= occasionalWarning();
    this.warn(`pyfunctools: in the cache '${this.name || 'anonymous'}', ${what} failed (${why})`);
  }
}

function attempt(callback: () => unknown, onFailure: (error: unknown) => void): void {
  try {
    const result = plainPromise(callback());
    if (result instanceof Promise) result.catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}
