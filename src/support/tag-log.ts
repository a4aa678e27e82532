import { typeName, wrongType } from './errors.js';
import { shared, type TagLog } from './shared.js';

/** How many invalidated tags are remembered. Every copy of the library must use this number. */
export const LOG_LENGTH = 10_000;

export function tagLog(): TagLog {
  const state = shared();
  state.tagLog ??= { count: 0, ring: [], latest: new Map() };
  return state.tagLog;
}

export function append(log: TagLog, tag: string): void {
  const { count, ring, latest } = log;
  const forgotten = ring[count % LOG_LENGTH];
  if (latest.get(forgotten) === count - LOG_LENGTH) latest.delete(forgotten);
  ring[count % LOG_LENGTH] = tag;
  latest.set(tag, count);
  log.count++;
}

/** The tags that were invalidated since the log had this count; `undefined` if it does not reach so far back. */
export function tagsSince({ count, ring }: TagLog, since: number): string[] | undefined {
  if (count - since > LOG_LENGTH) return undefined;
  return Array.from({ length: count - since }, (_, i) => ring[(since + i) % LOG_LENGTH]);
}

/** Whether one of the tags may have been invalidated since the log had this count. */
export function isOutdated({ count, latest }: TagLog, tags: readonly string[], since: number): boolean {
  if (count === since) return false;
  return tags.some((tag) => count - since > LOG_LENGTH || (latest.get(tag) ?? -1) >= since);
}

/** A copy of a list of tags. `what` starts the error, as in `tags must be`. */
export function checkedTags(api: string, what: string, tags: unknown): string[] {
  if (!Array.isArray(tags)) {
    const cure = typeof tags === 'string' ? '; for one tag, write [tag]' : '';
    throw new TypeError(`${api}: ${what} an array of strings, not '${typeName(tags)}'${cure}`);
  }
  const copy: unknown[] = Array.from(tags);
  for (const tag of copy) if (typeof tag !== 'string') throw wrongType(api, 'each tag', 'a string', tag);
  return copy as string[];
}
