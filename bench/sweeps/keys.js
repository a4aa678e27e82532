import { ours, picks, times } from '../inputs.js';

const CALLS = 2000;
const NUMBERS = times(200, (n) => n);

/** Hits on 200 keys. `argumentsFor` gives the argument list of the nth, and `lookUpIn` what to call with it. */
const step = (lookUpIn) => (label, argumentsFor) => ({
  label,
  operations: CALLS,
  async make() {
    const calls = picks(NUMBERS, CALLS).map(argumentsFor);
    const lookUp = lookUpIn(await ours(), calls[0].length);
    return () => {
      for (const args of calls) lookUp(...args);
    };
  },
});

const FUNCTIONS = [
  () => 0,
  (a) => a,
  (a, _b) => a,
  (a, _b, _c) => a,
  (a, _b, _c, _d) => a,
  (a, _b, _c, _d, _e) => a,
  (a, _b, _c, _d, _e, _f) => a,
];
const cacheStep = step(({ lruCache }, count) => lruCache(FUNCTIONS[count], { maxSize: 500 }));
const mapStep = step(({ ValueMap }) => {
  const map = new ValueMap();
  return (key) => map.getOrInsert(key, 0);
});

const integers = (count, n) => times(count, (i) => n + i);
const tuples = (stepOf) => times(6, (i) => stepOf(`${i + 1}`, (n) => [integers(i + 1, n)]));

const FIELDS = {
  number: (n) => n,
  string: (n) => `name ${n}`,
  bigint: BigInt,
  object: (n) => ({ n }),
  array: (n) => [n],
  Date: (n) => new Date(n),
  Set: (n) => new Set([n]),
  Map: (n) => new Map([[n, n]]),
  RegExp: (n) => new RegExp(`a{${n}}`),
  URL: (n) => new URL(`https://example.com/${n}`),
  URLSearchParams: (n) => new URLSearchParams({ n }),
  Uint8Array: (n) => Uint8Array.of(n, 1),
  ArrayBuffer: (n) => Uint8Array.of(n, 1).buffer,
};
const fields = (stepOf) =>
  Object.entries(FIELDS).map(([label, make]) => stepOf(label, (n) => [{ id: n, field: make(n) }]));

export default [
  {
    id: 'keys-arguments',
    title: '`lruCache` hit, by the number of integer arguments',
    steps: FUNCTIONS.map((_, count) => cacheStep(`${count}`, (n) => integers(count, n))),
  },
  { id: 'keys-cached-tuples', title: '`lruCache` hit, by the length of a tuple', steps: tuples(cacheStep) },
  { id: 'keys-map-tuples', title: '`ValueMap` hit, by the length of a tuple', steps: tuples(mapStep) },
  { id: 'keys-cached-fields', title: '`lruCache` hit, by what an object holds', steps: fields(cacheStep) },
  { id: 'keys-map-fields', title: '`ValueMap` hit, by what an object holds', steps: fields(mapStep) },
];
