import { occasionalWarning } from '../support/occasional-warning.js';

/** Tells the user of a failure that the cache has worked around. It never throws. */
export type Report = (what: string, cause?: unknown) => void;

/** The one form for a failure at run time: `sharedCache 'user': could not read from Redis (the reason)`. */
export function failure(name: string, what: string, cause?: unknown): Error {
  const message = `sharedCache '${name}': ${what}`;
  return cause === undefined ? new Error(message) : new Error(`${message} (${reasonOf(cause)})`, { cause });
}

/** The failure of a change that Redis did not confirm, with its cure. */
export function unconfirmed(what: string, channel: string, cause: unknown): string {
  // Redis does not say which channel it refused, and words the refusal differently in each version.
  const remedy = /can't publish|permissions? to access .*channel/i.test(reasonOf(cause))
    ? `let the ACL user publish to the channel '${channel}', which takes no keyPrefix`
    : 'try it again';
  return `could not confirm the ${what}, so ${remedy}`;
}

export function reasonOf(cause: unknown): string {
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
