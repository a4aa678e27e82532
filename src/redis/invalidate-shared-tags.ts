import { checkedTags } from '../support/tag-log.js';
import { linkOf } from './link.js';
import { reasonOf, unconfirmed } from './report.js';
import { hear } from './tags/heard.js';
import { INVALIDATE } from './tags/scripts.js';
import { LOG_KEY, TAG_CHANNEL, tagTexts } from './tags/stamp.js';
import type { AnyRedisClient } from './types.js';

const API = 'invalidateSharedTags';
/** Redis serves nobody else while it records them. */
const TAGS_IN_A_COMMAND = 1000;

/**
 * Drops every entry that has one of the tags, in every `sharedCache` on this server and key prefix. Once it has
 * resolved, no new call gets such a value from Redis, or from a load that began earlier. The local tiers of other
 * processes follow when its message arrives. It rejects unless Redis confirms it, and repeating it is safe.
 * Caches in memory have `invalidateTags`.
 *
 * @example
 * ```ts
 * import { createClient } from 'redis';
 *
 * const client = await createClient({ url: process.env.REDIS_URL ?? '' }).connect();
 * const getMenu = sharedCache(async () => ['tea'], { client, name: 'menu', ttlMs: 60_000, tags: ['products'] });
 * await getMenu();
 * await invalidateSharedTags(client, ['products']);
 * await getMenu.cachePeek(); // => undefined
 * client.destroy();
 * ```
 */
export async function invalidateSharedTags(client: AnyRedisClient, tags: readonly string[]): Promise<void> {
  const { driver, watchdog, tagTimeoutMs } = linkOf(API, client);
  const texts = tagTexts(checkedTags(API, 'tags must be', tags));
  hear(texts);
  try {
    for (let start = 0; start < texts.length; start += TAGS_IN_A_COMMAND) {
      const args = [TAG_CHANNEL, ...texts.slice(start, start + TAGS_IN_A_COMMAND)];
      await watchdog.watch(driver.eval(INVALIDATE, [LOG_KEY], args), tagTimeoutMs);
    }
  } catch (cause) {
    throw new Error(`${API}: ${unconfirmed('invalidation', TAG_CHANNEL, cause)} (${reasonOf(cause)})`, {
      cause,
    });
  } finally {
    // A read may have overtaken the command, and our own message may still be on its way.
    hear(texts);
  }
}
