// The log of tags is one sorted set, so that it is evicted whole or not at all. Each tag has the score of its last
// invalidation. Below them stands the epoch, a random name with the score of the last tag that was trimmed.

const MOST_TAGS = 100_000;

/**
 * ARGV: how long the log must last, a seed for an epoch, and tags. With a time of 0 it writes nothing.
 * Returns the epoch, its score, the highest score and that of each tag; or nothing if there is no log.
 */
export const ASK = `
local first = redis.call('ZRANGE', KEYS[1], 0, 0, 'WITHSCORES')
if ARGV[1] ~= '0' then
  if not first[1] then
    first = { redis.sha1hex(ARGV[2] .. table.concat(redis.call('TIME'))):sub(1, 16), '0' }
    redis.call('ZADD', KEYS[1], 0, first[1])
  end
  if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
end
if not first[1] then return {} end
local reply = { first[1], first[2], redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] }
for i = 3, #ARGV do reply[i + 1] = redis.call('ZSCORE', KEYS[1], ARGV[i]) or '0' end
return reply`;

/**
 * ARGV: channel, and tags. Without a log no stamp holds, so there is nothing to record. Scores follow the
 * clock, so that a log which comes back from a snapshot still outranks the stamps that were taken since.
 * The first removal is of nothing: a full server accepts it, and then lets the script finish.
 */
export const INVALIDATE = `
local last = redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2]
if last then
  redis.call('ZREMRANGEBYRANK', KEYS[1], 1, 0)
  local time = redis.call('TIME')
  local score = math.max(tonumber(last), time[1] * 1000000 + time[2])
  for i = 2, #ARGV do redis.call('ZADD', KEYS[1], string.format('%.0f', score + i - 1), ARGV[i]) end
  local excess = redis.call('ZCARD', KEYS[1]) - 1 - ${MOST_TAGS}
  if excess > 0 then
    local epoch = redis.call('ZRANGE', KEYS[1], 0, 0)[1]
    local floor = redis.call('ZRANGE', KEYS[1], excess, excess, 'WITHSCORES')[2]
    redis.call('ZREMRANGEBYRANK', KEYS[1], 1, excess)
    redis.call('ZADD', KEYS[1], floor, epoch)
  end
end
return redis.call('PUBLISH', ARGV[1], table.concat(ARGV, '\\t', 2))`;
