import { driven, ours, parsed, peer, seeded, times, word } from '../inputs.js';

const mapRow = {
  id: 'value-map',
  title: '`ValueMap`, count 200,000 `[x, y]` pairs',
  floor: 1.5,
  goal: 4,
  operations: 200_000,
  contenders: driven(
    {
      async ours() {
        const { ValueMap } = await ours();
        return (pairs) => {
          const counts = new ValueMap();
          for (const pair of pairs) counts.set(pair, (counts.get(pair) ?? 0) + 1);
          return [counts.size, counts.get(pairs[0])];
        };
      },
      'Map with string keys': () => (pairs) => {
        const counts = new Map();
        for (const pair of pairs) {
          const key = `${pair[0]},${pair[1]}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return [counts.size, counts.get(pairs[0].join())];
      },
      async immutable() {
        const { List, Map: ImmutableMap } = await import('immutable');
        return (pairs) => {
          const counts = ImmutableMap().asMutable();
          for (const pair of pairs) counts.update(List(pair), 0, (count) => count + 1);
          return [counts.size, counts.get(List(pairs[0]))];
        };
      },
      async effect() {
        const [HashMap, Option] = await Promise.all([
          import('effect/MutableHashMap'),
          import('effect/Option'),
        ]);
        return (pairs) => {
          const counts = HashMap.empty();
          const countOf = (pair) => Option.getOrElse(HashMap.get(counts, pair), () => 0);
          for (const pair of pairs) HashMap.set(counts, pair, countOf(pair) + 1);
          return [HashMap.size(counts), countOf(pairs[0])];
        };
      },
    },
    (count) => {
      const random = seeded();
      const pairs = times(200_000, () => [Math.floor(random() * 300), Math.floor(random() * 300)]);
      return () => count(pairs);
    },
  ),
};

function compareDocuments(equal) {
  const random = seeded();
  const documents = times(1000, (id) => ({
    id,
    name: word(random),
    email: `${word(random)}@example.com`,
    active: random() < 0.5,
    score: random(),
    manager: null,
    tags: times(4, () => word(random)),
    address: { street: word(random), city: word(random), zip: id * 7, position: [random(), random()] },
    orders: times(2, (n) => ({ n, total: random() })),
  }));
  const [left, right] = [parsed(documents), parsed(documents)];
  return () => {
    let count = 0;
    for (let i = 0; i < left.length; i++) if (equal(left[i], right[i])) count++;
    return count;
  };
}

const ourEq = async () => (await ours()).eq;
const eqRow = {
  id: 'eq',
  title: '`eq`, equal JSON documents',
  floor: 2,
  goal: 4,
  operations: 1000,
  contenders: driven(
    {
      ours: ourEq,
      'fast-equals circular': async () => (await import('fast-equals')).circularDeepEqual,
      'es-toolkit': async () => (await import('es-toolkit')).isEqual,
      lodash: async () => (await peer('lodash')).isEqual,
    },
    compareDocuments,
  ),
};

const plainEqRow = {
  id: 'eq-unsafe-peer',
  title: '`eq`, beside a peer without cycles or symbol keys',
  operations: 1000,
  contenders: driven(
    { ours: ourEq, 'fast-equals': async () => (await import('fast-equals')).deepEqual },
    compareDocuments,
  ),
};

export default [mapRow, eqRow, plainEqRow];
