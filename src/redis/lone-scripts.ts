// The fast path of scripts.ts, for the usual entry that holds one ticket and nothing else. Scripts are sent
// whole, and these are a third of the size. Each takes the ARGV of its general one, and defers to that with -1.
import { ENSURE_GENERATION, GET, IS_CURRENT, NOW, put } from './scripts.js';

export const NOT_ALONE = -1;

const HOLD = `${put("'?' .. ARGV[1]", 'ARGV[2]')}
return 1`;

const IF_ALONE = `${GET}
if not (generation and entry) then return 0 end
if entry ~= generation .. '?' .. ARGV[1] then return ${NOT_ALONE} end`;

export const LONE_BEGIN_MISS = `${GET}
if ${IS_CURRENT} then return ${NOT_ALONE} end${ENSURE_GENERATION}${HOLD}`;

export const LONE_RENEW = IF_ALONE + HOLD;

/** For a value that is kept. It is put together for each use, so that a plain miss sends no line in vain. */
export function loneCommit(kind: string, hasStaleTime: boolean, announces: boolean): string {
  const announce = announces ? "\nredis.call('PUBLISH', ARGV[5], ARGV[6])" : '';
  const store = hasStaleTime
    ? `${NOW}
local head = string.format('${kind}~%.0f,%.0f,0,=', now + ARGV[3], now + ARGV[3] + ARGV[4])
local ms = string.format('%.0f', ARGV[3] + ARGV[4])${put('head .. ARGV[2]', 'ms')}`
    : put(`'${kind}=' .. ARGV[2]`, 'ARGV[3]');
  return `${IF_ALONE}${announce}${store}\nreturn 1`;
}
