import type { PolicySettings } from '../cache-options.js';
import { plainPromise } from '../promises.js';

/** Tells `onError` of an error that no caller gets. It never throws. */
export function report({ onError }: PolicySettings, error: unknown): void {
  // A broken logger must not fail the calls that the cache has saved.
  guard(
    () => onError(error),
    () => {},
  );
}

/** Runs a callback whose result nobody waits for, and hands its throw or its rejection to `onFailure`. */
export function guard(callback: () => unknown, onFailure: (error: unknown) => void): void {
  try {
    const result = plainPromise(callback());
    if (result instanceof Promise) result.catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}
