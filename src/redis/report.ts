/** Tells the user of a failure that the cache has worked around. It never throws. */
export type Report = (what: string, cause?: unknown) => void;

const WARNING_INTERVAL_MS = 60_000;

/** The one form for a failure at run time: `sharedCache 'user': could not read from Redis (the reason)`. */
export function failure(name: string, what: string, cause?: unknown): Error {
  const message = `sharedCache '${name}': ${what}`;
  return cause === undefined ? new Error(message) : new Error(`${message} (${reasonOf(cause)})`, { cause });
}

function reasonOf(cause: unknown): string {
  // Some errors of the clients have a telling class and no message.
  const { message, constructor: type } = Object(cause) as Error;
  return typeof cause === 'string' ? cause : message || type?.name;
}

export function reporter(name: string, onError: (error: Error) => unknown = occasionalWarning()): Report {
  return async (what, cause) => {
    try {
      await onError(failure(name, what, cause));
    } catch {
      // A broken logger must not turn an outage that calls survive into one that they do not.
    }
  };
}

/** An outage fails every call, and a warning for each would flood the log. */
function occasionalWarning(): (error: Error) => void {
  let quietUntil = 0;
  return ({ message }) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + WARNING_INTERVAL_MS;
    console.warn(`${message}; pass onError to hear of every failure`);
  };
}
