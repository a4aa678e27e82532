import { driven, inGroup, ours, peer, rows, seeded, times } from '../inputs.js';
import { byText, onEach } from '../staff.js';

const LONG = 200_000;

const ORDERS = {
  float: { key: (row) => row.score, parts: [(row) => row.score], compare: (a, b) => a.score - b.score },
  tuple: {
    key: (row) => [row.team, row.name],
    parts: [(row) => row.team, (row) => row.name],
    compare: (a, b) => a.team - b.team || byText(a.name, b.name),
  },
  string: { key: (row) => row.name, parts: [(row) => row.name], compare: (a, b) => byText(a.name, b.name) },
};

const sorters = ({ key, parts, compare }) => ({
  async ours() {
    const { sorted } = await ours();
    return (list) => sorted(list, { key });
  },
  'native sort': () => (list) => list.toSorted(compare),
  async remeda() {
    const { sortBy } = await import('remeda');
    return (list) => sortBy(list, ...parts);
  },
  async 'fast-sort'() {
    const { sort } = await import('fast-sort');
    const by = parts.length > 1 ? parts : parts[0];
    return (list) => sort(list).asc(by);
  },
  async 'es-toolkit'() {
    const { sortBy } = await import('es-toolkit');
    return (list) => sortBy(list, parts);
  },
});

const sortRow = (id, title, order, makeLists = () => [rows(LONG)], operations = LONG) => ({
  id: `sort-${id}`,
  title: `\`sorted\`, ${title}`,
  operations,
  contenders: driven(sorters(order), onEach(makeLists)),
});

class Scored {
  constructor({ id, score }) {
    this.id = id;
    this.score = score;
  }
  __lt__(other) {
    return this.score < other.score;
  }
}

const hooksRow = {
  id: 'sort-hooks',
  title: '`sorted`, objects with `__lt__`',
  operations: LONG,
  contenders: driven(
    {
      ours: async () => (await ours()).sorted,
      'native sort': () => (list) => list.toSorted((a, b) => (a.__lt__(b) ? -1 : b.__lt__(a) ? 1 : 0)),
    },
    onEach(() => [rows(LONG).map((row) => new Scored(row))]),
  ),
};

const byPair = (a, b) => a[0] - b[0] || a[1] - b[1];
const heapRow = {
  id: 'heap',
  title: 'Heap of `[number, number]`, push and pop',
  operations: 50_000,
  contenders: driven(
    {
      async ours() {
        const { heapPop, heapPush } = await ours();
        const heap = [];
        return { push: (item) => heapPush(heap, item), pop: () => heapPop(heap) };
      },
      tinyqueue: async () => new (await peer('tinyqueue'))([], byPair),
      'heap-js': async () => new (await import('heap-js')).Heap(byPair),
    },
    (heap) => {
      const random = seeded();
      const pairs = times(50_000, (i) => [Math.floor(random() * 20_000), i]);
      return () => {
        for (let i = 0; i < pairs.length; i++) heap.push(pairs[i]);
        let sum = 0;
        for (let i = 0; i < pairs.length; i++) sum = (Math.imul(sum, 31) + heap.pop()[1]) | 0;
        return sum;
      };
    },
  ),
};

function shortLists() {
  const all = rows(20_000);
  return times(2000, (i) => all.slice(i * 10, i * 10 + 10));
}

export default inGroup('Sorting and searching', [
  sortRow('float', '200,000 rows, float key', ORDERS.float),
  sortRow('tuple', '200,000 rows, `[integer, string]` key', ORDERS.tuple),
  sortRow('string', '200,000 rows, string key', ORDERS.string),
  sortRow('short', '10 rows', ORDERS.float, shortLists, 20_000),
  sortRow('ordered', '200,000 rows already in order', ORDERS.float, () => [
    rows(LONG).sort(ORDERS.float.compare),
  ]),
  hooksRow,
  heapRow,
]);
