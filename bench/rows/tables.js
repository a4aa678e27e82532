import { driven, inGroup, ours } from '../inputs.js';
import { byText, onEach, tables } from '../staff.js';

/** `sorted` with the key that `keyFrom` makes of the library, beside the native sort with a comparator. */
const tableRow = ({ count, length, keyFrom, compare, ...row }) => ({
  ...row,
  operations: count * length,
  contenders: driven(
    {
      async ours() {
        const library = await ours();
        const key = keyFrom(library);
        return (table) => library.sorted(table, { key });
      },
      'native sort': () => (table) => table.toSorted(compare),
    },
    onEach(() => tables(count, length)),
  ),
});

const { compare: collator } = new Intl.Collator('en');

function byBonus(a, b) {
  if (a.bonus === null || b.bonus === null) return (a.bonus === null) - (b.bonus === null);
  return a.bonus - b.bonus;
}

export default inGroup(
  'Sorting and searching',
  [
    {
      id: 'table-columns',
      title: '`sorted`, 2,000 rows by `[team, desc(pay), name]`',
      everyday: true,
      count: 5,
      length: 2000,
      keyFrom:
        ({ desc }) =>
        (row) => [row.team, desc(row.pay), row.name],
      compare: (a, b) => byText(a.team, b.team) || b.pay - a.pay || byText(a.name, b.name),
    },
    {
      id: 'table-small',
      title: '`sorted`, tables of 50 rows by `[team, desc(pay)]`',
      everyday: true,
      count: 200,
      length: 50,
      keyFrom:
        ({ desc }) =>
        (row) => [row.team, desc(row.pay)],
      compare: (a, b) => byText(a.team, b.team) || b.pay - a.pay,
    },
    {
      id: 'table-collated',
      title: '`sorted`, 20,000 rows by `[collate(name), pay]`',
      everyday: true,
      count: 1,
      length: 20_000,
      keyFrom({ cmpToKey }) {
        const collate = cmpToKey(collator);
        return (row) => [collate(row.name), row.pay];
      },
      compare: (a, b) => collator(a.name, b.name) || a.pay - b.pay,
    },
    {
      id: 'table-nulls',
      title: '`sorted`, 2,000 rows by `nullsLast(bonus)`',
      count: 5,
      length: 2000,
      keyFrom:
        ({ nullsLast }) =>
        (row) =>
          nullsLast(row.bonus),
      compare: byBonus,
    },
    {
      id: 'table-dates',
      title: '`sorted`, tables of 200 rows by a `Date`',
      count: 50,
      length: 200,
      keyFrom: () => (row) => row.hired,
      compare: (a, b) => a.hired.getTime() - b.hired.getTime(),
    },
  ].map(tableRow),
);
