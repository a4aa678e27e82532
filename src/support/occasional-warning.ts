import { typeName } from './errors.js';

const INTERVAL_MS = 60_000;

/** The default `onError`: a console warning, at most once a minute, since an outage fails every call. */
export function occasionalWarning(): (error: unknown) => void {
  let quietUntil = 0;
  return (error) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + INTERVAL_MS;
    console.warn(`${messageOf(error)}; pass onError to hear of every failure`);
  };
}

/** Anything can be thrown, and some errors have a telling code or class, and no message. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  const { message, code } = Object(error) as { message?: unknown; code?: unknown };
  return (
    [message, code].find((text): text is string => typeof text === 'string' && text !== '') ?? typeName(error)
  );
}
