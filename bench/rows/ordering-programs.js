// Whole programs that sort or search, each beside what its author would write without us.
import { driven, inGroup, ours, peer, seeded, times } from '../inputs.js';
import { onEach, staff } from '../staff.js';

const SORTED = 20_000;

class Version {
  constructor(id, major, minor, patch) {
    this.id = id;
    this.major = major;
    this.minor = minor;
    this.patch = patch;
  }
}

function versions() {
  const random = seeded();
  const below = (limit) => Math.floor(random() * limit);
  return times(SORTED, (id) => new Version(id, below(20), below(30), below(50)));
}

const sortVersions = {
  id: 'sort-versions',
  title: '`sorted`, 20,000 `compareBy` objects of three small integers',
  operations: SORTED,
  contenders: driven(
    {
      async ours() {
        const { compareBy, sorted } = await ours();
        compareBy(Version, (version) => [version.major, version.minor, version.patch]);
        return sorted;
      },
      'native sort': () => (list) =>
        list.toSorted((a, b) => a.major - b.major || a.minor - b.minor || a.patch - b.patch),
    },
    onEach(() => [versions()]),
  ),
};

function tickets() {
  const random = seeded(7);
  return staff(SORTED).map(({ id, hired }) => ({ id, closed: random() < 2 / 3 ? null : hired }));
}

function byClosed(a, b) {
  if (a.closed === null) return b.closed === null ? 0 : 1;
  return b.closed === null ? -1 : a.closed.getTime() - b.closed.getTime();
}

const sortMissingDates = {
  id: 'sort-missing',
  title: '`sorted`, 20,000 rows by `nullsLast(date)`, two thirds missing',
  operations: SORTED,
  contenders: driven(
    {
      async ours() {
        const { nullsLast, sorted } = await ours();
        const key = (ticket) => nullsLast(ticket.closed);
        return (list) => sorted(list, { key });
      },
      'native sort': () => (list) => list.toSorted(byClosed),
    },
    onEach(() => [tickets()]),
  ),
};

const SIDE = 60;
const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const TURN_COST = 5;

/** The least cost from corner to corner of a grid, where a step costs its cell and a turn costs too. */
function cheapestRoute(grid, { push, pop, isFirstVisit }) {
  push([0, 0, 0, 0]);
  for (;;) {
    const [cost, x, y, heading] = pop();
    if (x === SIDE - 1 && y === SIDE - 1) return cost;
    if (!isFirstVisit(x, y, heading)) continue;
    const [dx, dy] = HEADINGS[heading];
    const ahead = grid[y + dy]?.[x + dx];
    if (ahead !== undefined) push([cost + ahead, x + dx, y + dy, heading]);
    push([cost + TURN_COST, x, y, (heading + 1) % 4]);
    push([cost + TURN_COST, x, y, (heading + 3) % 4]);
  }
}

const byCost = (a, b) => a[0] - b[0];

const dijkstra = {
  id: 'dijkstra',
  title: 'Dijkstra on `[cost, x, y, heading]`, with a heap and a `ValueSet`',
  operations: SIDE * SIDE * HEADINGS.length,
  contenders: driven(
    {
      async ours() {
        const { heapPop, heapPush, ValueSet } = await ours();
        return () => {
          const heap = [];
          const seen = new ValueSet();
          return {
            push: (state) => heapPush(heap, state),
            pop: () => heapPop(heap),
            isFirstVisit(x, y, heading) {
              const place = [x, y, heading];
              return !seen.has(place) && seen.add(place);
            },
          };
        };
      },
      async 'tinyqueue, Set of strings'() {
        const TinyQueue = await peer('tinyqueue');
        return () => {
          const queue = new TinyQueue([], byCost);
          const seen = new Set();
          return {
            push: (state) => queue.push(state),
            pop: () => queue.pop(),
            isFirstVisit(x, y, heading) {
              const place = `${x},${y},${heading}`;
              return !seen.has(place) && seen.add(place);
            },
          };
        };
      },
    },
    (startSearch) => {
      const random = seeded();
      const grid = times(SIDE, () => times(SIDE, () => 1 + Math.floor(random() * 9)));
      return () => cheapestRoute(grid, startSearch());
    },
  ),
};

const payOf = (row) => row.pay;

const highestPaid = (id, title, peerName) => ({
  id,
  title,
  operations: 100_000,
  contenders: driven(
    {
      async ours() {
        const { max } = await ours();
        return (table) => max(table, { key: payOf });
      },
      async [peerName]() {
        const { maxBy } = await import('es-toolkit');
        return (table) => maxBy(table, payOf);
      },
    },
    onEach(() => [staff(100_000)]),
  ),
});

const everyday = [
  sortVersions,
  sortMissingDates,
  dijkstra,
  highestPaid('max-long', '`max` of 100,000 rows by a number', 'es-toolkit'),
];

export default inGroup('Sorting and searching', [
  ...everyday.map((row) => ({ ...row, everyday: true })),
  highestPaid(
    'max-unmixed',
    '`max` of 100,000 rows, beside a peer that has met one key function',
    'unmixed es-toolkit',
  ),
]);
