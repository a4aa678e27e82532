import fc from 'fast-check';

const few = fc.integer({ min: -3, max: 3 });
// Within the Basic Multilingual Plane, Python's order of code points is JavaScript's order of units.
const word = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', 'þ', 'ÿ', '語', '\uffff'), maxLength: 6 });
// JSON would turn a larger whole double into a Python integer of another value.
const float = fc.double({ min: -1e15, max: 1e15, noNaN: true });

/** Kinds of key that travel to CPython as JSON. */
export const sortKeys = [
  few,
  fc.integer(),
  float,
  few.map((n) => 1 + n * Number.EPSILON),
  fc.boolean(),
  word,
  fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 12 }),
  word.map((end) => `a long prefix that all the keys share/${end}`),
  fc.tuple(few, word),
  fc.tuple(word, fc.tuple(fc.boolean(), float), few),
  fc.array(few, { maxLength: 3 }),
];

/** Lists of one kind of key, from none to several thousand. */
export const keyLists = fc
  .tuple(
    fc.constantFrom(...sortKeys),
    fc.oneof(fc.nat(12), fc.nat(200), fc.nat(200), fc.integer({ min: 1000, max: 4000 })),
    fc.integer(),
  )
  .map(([key, numRuns, seed]) => (numRuns ? fc.sample(key, { numRuns, seed }) : []));
