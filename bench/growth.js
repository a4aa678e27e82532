// npm run bench:growth -- [--save]
// Time and memory for each item at two sizes, each measured in a fresh process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ours, parsed, seeded, times } from './inputs.js';
import { heldBytes } from './memory.js';
import { saveResults } from './results.js';
import { median } from './rows.js';

const SIZES = [100_000, 1_000_000];
const { cache, lruCache, sorted, ValueMap } = await ours();

const random = seeded();
const prefixed = () => `${'a shared prefix/'.repeat(6)}${random()}`;
const pairAt = (i) => [Math.floor(i / 1000), i % 1000];

class Hooked {
  constructor(n) {
    this.n = n;
  }
  __lt__(other) {
    return this.n < other.n;
  }
}

const feed = (make) => (keys) => {
  const cached = make((_key) => 0);
  for (const key of keys) cached(key);
  return cached;
};

const SUBJECTS = {
  sorted: {
    run: sorted,
    inputs: {
      'random floats': random,
      'in order': (i) => i,
      reversed: (i) => -i,
      'all equal': () => 7,
      'strings with a 96-character prefix': prefixed,
      'random pairs': () => pairAt(Math.floor(random() * 1e6)),
      'objects with `__lt__`': () => new Hooked(random()),
    },
  },
  ValueMap: {
    run: (keys) => keys.reduce((map, key) => map.set(key, 0), new ValueMap()),
    inputs: {
      'pairs in order': pairAt,
      'pairs reversed': (i) => pairAt(1e6 - i),
      'all equal': () => [7, 7],
      'small objects': (i) => ({ x: i >> 10, y: i & 1023 }),
      'strings with a 96-character prefix': prefixed,
    },
  },
  lruCache: {
    run: feed((fn) => lruCache(fn, { maxSize: 1_000_000 })),
    inputs: {
      'integers in order': (i) => i,
      'integers reversed': (i) => -i,
      'all equal': () => 7,
      'strings with a 96-character prefix': prefixed,
      'small objects': (i) => ({ page: i, sort: 'name' }),
      triples: (i) => [...pairAt(i), 7],
    },
  },
  'lruCache with one key of that many items': {
    run: (items) => feed(lruCache)([items, items]),
    inputs: { integers: (i) => i, 'small objects': (i) => ({ page: i, sort: 'name' }) },
  },
  cache: { run: feed(cache), inputs: { 'integers in order': (i) => i } },
  'lruCache of 1,024': {
    run: feed((fn) => lruCache(fn, { maxSize: 1024 })),
    inputs: { 'endless churn': (i) => i },
  },
};

function measure(subject, input, size) {
  const { run, inputs } = SUBJECTS[subject];
  const made = times(size, inputs[input]);
  const items = typeof made[0] === 'string' ? parsed(made) : made;
  run(items.slice(0, 20_000));
  const before = heldBytes();
  const result = run(items);
  // A sort keeps only its result, so its work arrays are counted before they are collected.
  const working = subject === 'sorted' ? process.memoryUsage().arrayBuffers : 0;
  const bytes = heldBytes() - before + working;
  const milliseconds = times(3, () => {
    const start = performance.now();
    run(items);
    return performance.now() - start;
  });
  return {
    ns: Math.round((median(milliseconds) * 1e6) / size),
    bytes: Math.round(Math.max(bytes, 0) / size),
    held: [made, result],
  };
}

if (process.argv[2] === '--one') {
  const [subject, input, size] = process.argv.slice(3);
  const { ns, bytes } = measure(subject, input, Number(size));
  console.log(JSON.stringify({ ns, bytes }));
} else {
  const results = [];
  for (const [subject, { inputs }] of Object.entries(SUBJECTS)) {
    for (const input in inputs) {
      const [small, large] = SIZES.map((size) => {
        const args = ['--expose-gc', fileURLToPath(import.meta.url), '--one', subject, input, size];
        return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
      });
      console.log(
        `${subject}, ${input}: ${small.ns} → ${large.ns} ns, ${small.bytes} → ${large.bytes} bytes`,
      );
      results.push({ subject, input, small, large });
    }
  }
  if (process.argv.includes('--save')) saveResults('growth', process.version, results);
}
