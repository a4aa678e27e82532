// node bench/footprint.js [--save]
// How deep a cached recursion goes, and the memory of small things, each measured in a fresh process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ours, times } from './inputs.js';
import { heldBytes } from './memory.js';
import { saveResults } from './results.js';

const { cache, decorate, lruCache, ValueSet } = await ours();

let level = 0;

/** The level at which an endless recursion runs out of stack. */
function depth(recurse) {
  try {
    recurse(0);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return level;
}

function bytesOfEach(make) {
  const count = 20_000;
  times(count, make);
  const made = times(count, () => undefined);
  const before = heldBytes();
  for (let i = 0; i < count; i++) made[i] = make(i);
  return Math.round((heldBytes() - before) / made.length);
}

class Shop {
  price(sku) {
    return sku;
  }
}
decorate(Shop, { price: lruCache });

function afterOneCall(subject, call) {
  call(subject);
  return subject;
}

const POLICIES = { ttlMs: 1e6, staleMs: 1e6, maxWeight: 1e6, weigh: () => 1, onEvict() {}, isolate: true };
const scope = {};

const onInteger = cache((_n) => onInteger(++level) + 1);
const onThree = lruCache((_query, name, _n) => onThree({ level }, name, ++level) + 1);
const withPolicies = lruCache((_n) => withPolicies(++level) + 1, { ...POLICIES, scope: () => scope });
const owner = decorate({ method: (_n) => owner.method(++level) + 1 }, { method: cache });

const LEVELS = {
  'Depth of a recursion cached on an integer': () => depth(onInteger),
  'Depth, on three arguments with an object': () => depth(onThree),
  'Depth, with every policy': () => depth(withPolicies),
  'Depth of a cached method': () => depth((n) => owner.method(n)),
};
const BYTES = {
  'An instance with one cached call': () =>
    bytesOfEach((i) => afterOneCall(new Shop(), (shop) => shop.price(i))),
  'A `ValueSet` of three numbers': () => bytesOfEach((i) => new ValueSet([i, i + 1, i + 2])),
  'A cached function with one entry': () =>
    bytesOfEach((i) =>
      afterOneCall(
        lruCache((n) => n),
        (cached) => cached(i),
      ),
    ),
};

if (process.argv[2] === '--one') console.log({ ...LEVELS, ...BYTES }[process.argv[3]]());
else {
  const results = Object.entries({ levels: LEVELS, bytes: BYTES }).flatMap(([unit, measures]) =>
    Object.keys(measures).map((title) => {
      const args = ['--expose-gc', fileURLToPath(import.meta.url), '--one', title];
      const env = { ...process.env, FORCE_COLOR: '0' };
      const value = Number(execFileSync(process.execPath, args, { encoding: 'utf8', env }));
      console.log(`${title}: ${value} ${unit}`);
      return { title, value, unit };
    }),
  );
  if (process.argv.includes('--save')) saveResults('footprint', process.version, results);
}
