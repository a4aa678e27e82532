// The steps that must be atomic. KEYS are a generation key and an entry key, which holds one of
//   <generation>?<token>                                                   a lease: its holder is computing
//   <generation>=<payload>                                                 a value
//   <generation>~<freshUntil>,<staleUntil>,<heldUntil>,<token>=<payload>   a value with a stale time or a lease
// and counts as vacant under any other generation or mark. A result can only be stored under its own lease,
// so removing either key both drops the value and fences off the load in flight.
//
// Clients queue and resend commands, so each script is safe to run late or twice. They are sent whole:
// EVALSHA would need a second try after a restart, which could overtake or trail the commands around it.

/** All times are the server's, so the clocks of a fleet need not agree. */
const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** MGET, unlike GET, reads a key of the wrong type as missing. */
const LOOK = `
local generation, entry = unpack(redis.call('MGET', KEYS[1], KEYS[2]))
local mark = generation and entry and entry:sub(1, #generation) == generation
  and entry:sub(#generation + 1, #generation + 1)`;

/** Reads any of the three forms into the same five variables. */
const LOAD = `${NOW}${LOOK}
local payload, holder
local freshUntil, staleUntil, heldUntil = 0, 0, 0
local rest, ttl = mark and entry:sub(#generation + 2), redis.call('PTTL', KEYS[2])
if mark == '?' then holder, heldUntil = rest, now + ttl
elseif mark == '=' then payload, freshUntil, staleUntil = rest, now + ttl, now + ttl
elseif mark == '~' then
  local fresh, stale, held, token, start = rest:match('^(%d+),(%d+),(%d+),([^=]*)=()')
  if start then
    payload, holder = rest:sub(start), token ~= '' and token
    freshUntil, staleUntil, heldUntil = tonumber(fresh), tonumber(stale), tonumber(held)
  end
end`;

/**
 * Writes those variables in the simplest form that holds them. The generation lives as long as its
 * longest-lived entry, so an unused cache leaves nothing behind.
 */
const SAVE = `
local function save()
  local text, ends
  if not payload or staleUntil < now then
    if not holder then return redis.call('DEL', KEYS[2]) end
    text, ends = '?' .. holder, heldUntil
  elseif not holder and freshUntil == staleUntil then text, ends = '=' .. payload, staleUntil
  else
    text = string.format('~%.0f,%.0f,%.0f,%s=', freshUntil, staleUntil, heldUntil, holder or '') .. payload
    ends = holder and math.max(staleUntil, heldUntil) or staleUntil
  end
  local ms = string.format('%.0f', math.max(ends - now, 1))
  redis.call('SET', KEYS[2], generation .. text, 'PX', ms)
  if redis.call('PTTL', KEYS[1]) < tonumber(ms) then redis.call('PEXPIRE', KEYS[1], ms) end
end`;

/**
 * KEYS: a generation, and any number of its entries. Returns the time, the generation, and then each entry
 * with the milliseconds that it has left.
 */
export const READ = `${NOW}
local texts = redis.call('MGET', unpack(KEYS))
local reply = { now, texts[1] or '' }
for i = 2, #KEYS do
  reply[2 * i - 1], reply[2 * i] = texts[i] or '', redis.call('PTTL', KEYS[i])
end
return reply`;

/**
 * ARGV: token, lease time, a `Purpose`, the caller's stale time, a holder whose lease no longer counts,
 * channel, message. Returns 1 if the lease is the caller's, and otherwise what `READ` would.
 * The server's time keeps a resent command from reviving a generation.
 */
export const CLAIM = `${LOAD}${SAVE}
local token, purpose = ARGV[1], ARGV[3]
local isHeld = holder and holder ~= token and holder ~= ARGV[5] and heldUntil >= now
local isUsable = payload and math.min(staleUntil, freshUntil + ARGV[4]) >= now
local isDue = payload and freshUntil < now and (holder == token or heldUntil < now)
local mayTake = {
  missing = not isHeld and not isUsable, undecodable = not isHeld, stale = isDue, refresh = true, set = true }
if not mayTake[purpose] then return { now, generation or '', entry or '', ttl } end
if purpose == 'set' then
  redis.call('DEL', KEYS[2])
  redis.call('PUBLISH', ARGV[6], ARGV[7])
end
if purpose == 'set' or purpose == 'undecodable' then payload = nil end
if not generation then
  generation = redis.sha1hex(token .. table.concat(time, '.')):sub(1, 16)
  redis.call('SET', KEYS[1], generation, 'PX', ARGV[2])
end
holder, heldUntil = token, now + ARGV[2]
save()
return 1`;

/** ARGV: token, lease time. Returns 1 if the lease was still held, and otherwise does nothing. */
export const RENEW = `${LOAD}${SAVE}
if holder ~= ARGV[1] then return 0 end
heldUntil = now + ARGV[2]
save()
return 1`;

/**
 * ARGV: token, payload, lifetime, stale time, and perhaps a channel and a message. With a lifetime of 0 the
 * entry is left vacant. Returns 1 if the lease was still held, and otherwise stores nothing.
 */
export const STORE = `${LOAD}${SAVE}
if ARGV[5] then redis.call('PUBLISH', ARGV[5], ARGV[6]) end
if holder ~= ARGV[1] then return 0 end
payload, holder, heldUntil = ARGV[3] ~= '0' and ARGV[2], nil, 0
freshUntil = now + ARGV[3]
staleUntil = freshUntil + ARGV[4]
save()
return 1`;

/**
 * ARGV: token, and the pause before a stale value's next refresh. An old value stays. It starts with a DEL,
 * which a full server accepts, and after which it lets the script finish.
 */
export const RELEASE = `${LOAD}${SAVE}
if holder ~= ARGV[1] then return 0 end
redis.call('DEL', KEYS[2])
holder, heldUntil = nil, now + ARGV[2]
save()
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
