// Whole tasks with a ValueMap or ValueSet, each beside what its author would write without us.
import { driven, inGroup, ours, parsed, picks, seeded, times, word } from '../inputs.js';

const ITEMS = 50_000;
const MADE = 20_000;

function points(count) {
  const random = seeded();
  return times(count, () => ({ x: Math.floor(random() * 100), y: Math.floor(random() * 100) }));
}

const counting = (Counts) => (items) => {
  const counts = new Counts();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts.size;
};
const countByValue = async () => counting((await ours()).ValueMap);

const countPoints = {
  id: 'count-points',
  title: '`ValueMap`, count `{ x, y }` points',
  operations: ITEMS,
  contenders: driven(
    {
      ours: countByValue,
      'Map, joined key': () => (items) => {
        const counts = new Map();
        for (const { x, y } of items) {
          const key = `${x},${y}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.size;
      },
    },
    (count) => {
      const items = points(ITEMS);
      return () => count(items);
    },
  ),
};

const countWords = {
  id: 'count-words',
  title: '`ValueMap`, count words',
  operations: ITEMS,
  contenders: driven({ ours: countByValue, Map: () => counting(Map) }, (count) => {
    const random = seeded();
    const vocabulary = times(5000, () => word(random));
    const text = parsed(picks(vocabulary, ITEMS));
    return () => count(text);
  }),
};

const smallSets = {
  id: 'small-sets',
  title: 'Make 20,000 `ValueSet`s of three numbers',
  operations: MADE,
  contenders: driven({ ours: async () => (await ours()).ValueSet, Set: () => Set }, (Members) => () => {
    const sets = [];
    for (let i = 0; i < MADE; i++) sets.push(new Members([i, i + 1, i * 2]));
    return sets.reduce((sum, set) => sum + set.size, 0);
  }),
};

const dataclassPoints = {
  id: 'dataclass-points',
  title: 'Make frozen dataclass points, and add them to a `ValueSet`',
  operations: MADE,
  contenders: driven(
    {
      async ours() {
        const { dataclass, field, ValueSet } = await ours();
        class Point extends dataclass({ x: field(), y: field() }, { frozen: true }) {}
        return (items) => {
          const seen = new ValueSet();
          for (const { x, y } of items) seen.add(new Point({ x, y }));
          return seen.size;
        };
      },
      'a frozen class; Map, joined key'() {
        class Point {
          constructor(x, y) {
            this.x = x;
            this.y = y;
            Object.freeze(this);
          }
        }
        return (items) => {
          const seen = new Map();
          for (const { x, y } of items) {
            const point = new Point(x, y);
            const key = `${point.x},${point.y}`;
            if (!seen.has(key)) seen.set(key, point);
          }
          return seen.size;
        };
      },
    },
    (collect) => {
      const items = points(MADE);
      return () => collect(items);
    },
  ),
};

export default inGroup(
  'Maps and sets',
  [countPoints, countWords, smallSets, dataclassPoints].map((row) => ({ ...row, everyday: true })),
);
