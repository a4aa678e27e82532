// The steps that must be atomic. KEYS are a generation key and an entry key, which holds one of
//   <generation>?<token>     a lease: the holder of the token is computing
//   <generation>=<payload>   a value
// and counts as vacant under any other generation. A value can only replace its own lease, so removing
// either key both drops the value and fences off the load in flight.
//
// Clients queue and resend commands, so each script is safe to run late or twice. They are sent whole:
// EVALSHA would need a second try after a restart, which could overtake or trail the commands around it.

/** MGET, unlike GET, reads a key of the wrong type as missing. */
const LOOK = `
local generation, entry = unpack(redis.call('MGET', KEYS[1], KEYS[2]))
local mark = generation and entry and entry:sub(1, #generation) == generation
  and entry:sub(#generation + 1, #generation + 1)`;

/** The generation lives as long as its longest-lived entry, so an unused cache leaves nothing behind. */
const PUT = `
local function put(text, ms)
  entry = generation .. text
  redis.call('SET', KEYS[2], entry, 'PX', ms)
  if redis.call('PTTL', KEYS[1]) < tonumber(ms) then redis.call('PEXPIRE', KEYS[1], ms) end
end`;

const TELL = `
return { generation or '', entry or '', redis.call('PTTL', KEYS[2]) }`;

/** Returns the generation, the entry and the milliseconds that it has left. */
export const READ = LOOK + TELL;

/**
 * ARGV: token, lease time, and `keep` or `replace` for a value. Takes the lease if the entry is vacant,
 * and returns what `READ` would. The server's time keeps a resent command from reviving a generation.
 */
export const CLAIM = `${LOOK}${PUT}
if not generation then
  generation = redis.sha1hex(ARGV[1] .. table.concat(redis.call('TIME'), '.')):sub(1, 16)
  redis.call('SET', KEYS[1], generation, 'PX', ARGV[2])
end
local taken = mark == '=' and ARGV[3] == 'keep' or mark == '?' and redis.call('PTTL', KEYS[2]) >= 0
if not taken then put('?' .. ARGV[1], ARGV[2]) end${TELL}`;

/** ARGV: token, and the new text with its lifetime, or neither to vacate. Returns 1 if the lease was held. */
export const REPLACE_LEASE = `${LOOK}${PUT}
if mark ~= '?' or entry ~= generation .. '?' .. ARGV[1] then return 0 end
if ARGV[2] then put(ARGV[2], ARGV[3]) else redis.call('DEL', KEYS[2]) end
return 1`;

/** ARGV: channel, message. Returns 1 unless the entry was vacant. */
export const DELETE = `${LOOK}
redis.call('DEL', KEYS[2])
redis.call('PUBLISH', ARGV[1], ARGV[2])
return mark and 1 or 0`;

/** KEYS: only the generation. ARGV: channel, message. */
export const CLEAR = `
redis.call('DEL', KEYS[1])
return redis.call('PUBLISH', ARGV[1], ARGV[2])`;
