import type { Load } from '../calls/load.js';
import { finishRefresh } from '../overwrite.js';
import { plainPromise } from '../promises.js';
import type { Refresh } from '../refreshes.js';
import type { Store } from '../store/store.js';

/** How long after a failed refresh the next may begin. */
export const RETRY_MS = 1000;

/**
 * `staleMs`: the call that finds a stale value, and starts its refresh. `onFailure` hears if that fails.
 * If the function itself invalidates the old value, the caller gets the new outcome, whatever it is.
 */
export function staleCall(
  store: Store,
  refresh: Refresh,
  args: unknown[],
  oldResult: () => unknown,
  onFailure: (error: unknown) => void,
): Load {
  const fallBack = (error: unknown, stood: boolean) => {
    refresh.end();
    if (!stood) throw error;
    onFailure(error);
    return oldResult();
  };
  return {
    args: store.argumentsToPass(args),
    recover: (error) => fallBack(error, refresh.stands),
    finish(returned) {
      const result = plainPromise(returned);
      const { stands } = refresh;
      let renewed: unknown;
      try {
        renewed = finishRefresh(store, refresh, result, args);
      } catch (error) {
        return fallBack(error, stands);
      }
      if (!stands || !(result instanceof Promise)) return renewed;
      (renewed as Promise<unknown>).catch(onFailure);
      return oldResult();
    },
  };
}
