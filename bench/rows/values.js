import { driven, ours, seeded, times } from '../inputs.js';

const mapRow = {
  id: 'value-map',
  group: 'Maps and sets',
  title: '`ValueMap`, count 200,000 `[x, y]` pairs',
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

export default [mapRow];
