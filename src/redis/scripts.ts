// The steps that must be atomic. KEYS are a generation key and an entry key, which holds one of
//   <generation>?<tickets>                                                   work in flight
//   <generation>=<payload>                                                   a value
//   <generation>~<freshUntil>,<staleUntil>,<heldUntil>,<tickets>=<payload>   a value with a stale time or work
// and counts as vacant under any other generation or mark. A result is stored only while its ticket is listed,
// so removing either key both drops the value and bars all work in flight. A value with tags has # before its
// mark, which is its `kind`, and a stamp at the start of its payload.
//
// Tickets are listed by rank, lowest first: one as <id>, several as <id>@<end of lease>;<id>@<end of lease>.
// A step on a ticket takes its id as ARGV[1], and returns 1 if it was listed, or 0.
//
// Clients queue and resend commands, so each script is safe to run late or twice. They are sent whole:
// EVALSHA would need a second try after a restart, which could overtake or trail the commands around it.

import { TAGGED_MARK } from './tags/stamp.js';

/** Starts the id of a set, for which calls do not wait. */
export const SET_MARK = '!';
/** Every step reads the whole list. */
const MOST_TICKETS = 64;

/** All times are the server's, so the clocks of a fleet need not agree. */
export const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** MGET, unlike GET, reads a key of the wrong type as missing. */
export const GET = `
local generation, entry = unpack(redis.call('MGET', KEYS[1], KEYS[2]))`;

export const IS_CURRENT = 'generation and entry and entry:sub(1, #generation) == generation';

/** ARGV[2] is the lease time. The server's time keeps a resent command from reviving a generation. */
export const ENSURE_GENERATION = `
if not generation then
  generation = redis.sha1hex(ARGV[1] .. table.concat(redis.call('TIME'))):sub(1, 16)
  redis.call('SET', KEYS[1], generation, 'PX', ARGV[2])
end`;

/** The generation lives as long as its longest-lived entry, so an unused cache leaves nothing behind. */
export const put = (text: string, ms: string) => `
redis.call('SET', KEYS[2], generation .. ${text}, 'PX', ${ms})
if redis.call('PTTL', KEYS[1]) < tonumber(${ms}) then redis.call('PEXPIRE', KEYS[1], ${ms}) end`;

/** Reads any form into the same variables. Tickets whose lease has ended are left out; `own` is the caller's place. */
const LOAD = `${NOW}${GET}
local kind, mark, rest, payload, own
if ${IS_CURRENT} then kind, mark, rest = entry:match('^(${TAGGED_MARK}?)(.?)(.*)', #generation + 1) end
local freshUntil, staleUntil, heldUntil, list = 0, 0, 0, ''
local expiry = now + redis.call('PTTL', KEYS[2])
if mark == '?' then list, heldUntil = rest, expiry
elseif mark == '=' then payload, freshUntil, staleUntil = rest, expiry, expiry
elseif mark == '~' then
  local fresh, stale, held, ids, start = rest:match('^(%d+),(%d+),(%d+),([^=]*)=()')
  if start then
    payload, list = rest:sub(start), ids
    freshUntil, staleUntil, heldUntil = tonumber(fresh), tonumber(stale), tonumber(held)
  end
end
local tickets = {}
for id, ends in list:gmatch('([^;@]+)@?(%d*)') do
  ends = tonumber(ends) or heldUntil
  if ends >= now then
    tickets[#tickets + 1] = { id = id, ends = ends }
    if id == ARGV[1] then own = #tickets end
  end
end`;

/** Writes those variables in the simplest form that holds them, and ends the script. */
const SAVE = `
local names = {}
if tickets[1] then heldUntil = 0 end
for i, ticket in ipairs(tickets) do
  names[i] = tickets[2] and string.format('%s@%.0f', ticket.id, ticket.ends) or ticket.id
  heldUntil = math.max(heldUntil, ticket.ends)
end
list = table.concat(names, ';')
local text, ends
if not payload or staleUntil < now then
  if list == '' then redis.call('DEL', KEYS[2]) return 1 end
  text, ends = '?' .. list, heldUntil
elseif list == '' and freshUntil == staleUntil then text, ends = kind .. '=' .. payload, staleUntil
else
  text = kind .. string.format('~%.0f,%.0f,%.0f,', freshUntil, staleUntil, heldUntil) .. list .. '=' .. payload
  ends = list == '' and staleUntil or math.max(staleUntil, heldUntil)
end
local ms = string.format('%.0f', math.max(ends - now, 1))${put('text', 'ms')}
return 1`;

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
 * ARGV: id, lease time, the caller's stale time, a ticket that no longer counts, and perhaps the start of a
 * payload that the caller cannot use. Refused if there is a value to use, or work to wait for.
 * The ticket goes first, so that it does not outrank a pending set.
 */
export const BEGIN_MISS = `${LOAD}
if own then return 1 end
if payload and ARGV[5] and payload:sub(1, #ARGV[5]) == ARGV[5] then payload = nil end
if payload and math.min(staleUntil, freshUntil + ARGV[3]) >= now then return 0 end
local others = tickets
tickets = { { id = ARGV[1], ends = now + ARGV[2] } }
for _, other in ipairs(others) do
  if other.id:sub(1, 1) == '${SET_MARK}' then tickets[2] = other
  elseif other.id ~= ARGV[4] then return 0 end
end${ENSURE_GENERATION}${SAVE}`;

/**
 * ARGV: id, lease time, and `stale` to be refused unless the value is stale and left alone. It bars only an
 * earlier version's ticket, whose owner would not find it in a list, and so leave it for others to wait for.
 */
export const BEGIN_REFRESH = `${LOAD}
if own then return 1 end
if ARGV[3] == 'stale' and not (payload and freshUntil < now and heldUntil < now) then return 0 end
if list:find('^%x+%-%x+%-4') then tickets = {} end
tickets[math.min(#tickets + 1, ${MOST_TICKETS})] = { id = ARGV[1], ends = now + ARGV[2] }${ENSURE_GENERATION}${SAVE}`;

/** ARGV: id, lease time, channel, message. It drops the value and every other ticket. */
export const BEGIN_SET = `${GET}
redis.call('DEL', KEYS[2])
redis.call('PUBLISH', ARGV[3], ARGV[4])${ENSURE_GENERATION}${put("'?' .. ARGV[1]", 'ARGV[2]')}
return 1`;

/** ARGV: id, lease time. */
export const RENEW = `${LOAD}
if not own then return 0 end
tickets[own].ends = now + ARGV[2]${SAVE}`;

/**
 * ARGV: id, payload, lifetime, stale time, and perhaps a channel and a message. It bars the tickets of lower
 * rank, also with a lifetime of 0, which leaves no value.
 */
export const commit = (kind: string) => `${LOAD}
if ARGV[5] then redis.call('PUBLISH', ARGV[5], ARGV[6]) end
if not own then return 0 end
tickets, heldUntil = { unpack(tickets, own + 1) }, 0
kind, payload, freshUntil = '${kind}', ARGV[3] ~= '0' and ARGV[2], now + ARGV[3]
staleUntil = freshUntil + ARGV[4]${SAVE}`;

/**
 * ARGV: id, and the pause before a stale value's next refresh. An old value stays. It starts with a DEL,
 * which a full server accepts, and after which it lets the script finish.
 */
export const RELEASE = `${LOAD}
if not own then return 0 end
redis.call('DEL', KEYS[2])
table.remove(tickets, own)
heldUntil = now + ARGV[2]${SAVE}`;

/** ARGV: channel, message. Returns 1 unless the entry was vacant. */
export const DELETE = `${GET}
redis.call('DEL', KEYS[2])
redis.call('PUBLISH', ARGV[1], ARGV[2])
return ${IS_CURRENT} and 1 or 0`;

/** KEYS: only the generation. ARGV: channel, message. */
export const CLEAR = `
redis.call('DEL', KEYS[1])
return redis.call('PUBLISH', ARGV[1], ARGV[2])`;
