import type { Driver } from './drivers/driver.js';
import { driverOf } from './drivers/driver-of.js';
import { Subscriptions } from './subscriptions.js';
import { Watchdog } from './watchdog.js';

/** What all caches on one client share. */
export interface Link {
  readonly driver: Driver;
  readonly watchdog: Watchdog;
  /** Missing if the client cannot be duplicated. */
  readonly subscriptions: Subscriptions | undefined;
  /** For `invalidateSharedTags`, which has no options. A cache with tags raises it to its own `timeoutMs`. */
  tagTimeoutMs: number;
}

const LEAST_TAG_TIMEOUT_MS = 1000;

const links = new WeakMap<object, Link>();

export function linkOf(api: string, client: object): Link {
  let link = links.get(client);
  if (!link) {
    const driver = driverOf(api, client);
    const subscriptions = driver.subscriber && new Subscriptions(driver.subscriber);
    link = { driver, watchdog: new Watchdog(), subscriptions, tagTimeoutMs: LEAST_TAG_TIMEOUT_MS };
    links.set(client, link);
  }
  return link;
}
