import { ours, rows, times } from '../inputs.js';

const LENGTHS = [2, 3, 5, 10, 20, 40, 80, 150, 300, 600, 1000, 2000];
const ROW_COUNT = 6000;

/** Sorts of ever longer tables. An operation is one row. */
const sortSweep = (id, title, makeKey) => ({
  id: `sort-${id}`,
  title: `\`sorted\` by ${title}, for each row`,
  steps: LENGTHS.map((length) => ({
    label: `${length.toLocaleString('en-US')} rows`,
    operations: ROW_COUNT,
    async make() {
      const library = await ours();
      const key = makeKey(library);
      const all = rows(ROW_COUNT);
      const tables = times(ROW_COUNT / length, (i) => all.slice(i * length, (i + 1) * length));
      return () => tables.map((table) => library.sorted(table, { key }));
    },
  })),
});

const FIELDS = {
  number: (n) => n,
  array: (n) => [n, n + 1],
  object: (n) => ({ x: n, y: n + 1 }),
  Date: (n) => new Date(n),
  Set: (n) => new Set([n, n + 1]),
  Map: (n) => new Map([[n, n + 1]]),
  Uint8Array: (n) => Uint8Array.of(n, n + 1),
  dataclass: (n, Point) => new Point({ x: n, y: n + 1 }),
  RegExp: (n) => new RegExp(`a{${n}}`),
  URL: (n) => new URL(`https://example.com/${n}`),
};

const eqSweep = {
  id: 'eq-fields',
  title: '`eq` on records, by the kind of one field',
  steps: Object.entries(FIELDS).map(([label, makeField]) => ({
    label,
    operations: 1000,
    async make() {
      const { dataclass, eq, field } = await ours();
      class Point extends dataclass({ x: field(), y: field() }) {}
      const records = () => times(1000, (id) => ({ id, name: 'a record', field: makeField(id, Point) }));
      const [left, right] = [records(), records()];
      return () => left.every((record, i) => eq(record, right[i]));
    },
  })),
};

export default [
  sortSweep('float', 'a float', () => (row) => row.score),
  sortSweep('string', 'a string', () => (row) => row.name),
  sortSweep('tuple', '`[integer, desc(float)]`', (library) => (row) => [row.team, library.desc(row.score)]),
  eqSweep,
];
