// The invalidations that this process has made or been told of, for what it holds in memory. One log serves all
// servers and key prefixes, as the channel does: a tag of another costs a read at most.
import { shared, type TagLog } from '../../support/shared.js';
import { append, isOutdated } from '../../support/tag-log.js';

let log: TagLog | undefined;

/** Every copy of the library in the process has the same one. */
function heardLog(): TagLog {
  log ??= shared().heardTagLog ??= { count: 0, ring: [], latest: new Map() };
  return log;
}

export function hear(tags: readonly string[]): void {
  for (const tag of tags) append(heardLog(), tag);
}

export function heardSoFar(): number {
  return heardLog().count;
}

/** Whether one of the tags may have been heard since `heardSoFar` gave this count. */
export function wasHeardSince(count: number, tags: readonly string[]): boolean {
  return isOutdated(heardLog(), tags, count);
}
