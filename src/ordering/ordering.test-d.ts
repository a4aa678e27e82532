import { expectTypeOf } from 'expect-type';
import {
  cmpToKey,
  comparator,
  groupRuns,
  heapPop,
  heapPush,
  max,
  merge,
  min,
  nSmallest,
  rank,
  sort,
  sorted,
} from 'pyfunctools';

declare const rows: readonly { name: string; level: 'low' | 'high' }[];
type Row = (typeof rows)[number];

expectTypeOf(sorted(rows, { key: (row) => [rank(['low', 'high'])(row.level), row.name] })).toEqualTypeOf<
  Row[]
>();
expectTypeOf(min(rows)).toEqualTypeOf<Row>();
expectTypeOf(max(rows, { key: (row) => row.name })).toEqualTypeOf<Row>();
expectTypeOf(max(rows, { default: null })).toEqualTypeOf<Row | null>();
expectTypeOf(min(rows, { default: undefined })).toEqualTypeOf<Row | undefined>();
expectTypeOf(nSmallest(1, rows)).toEqualTypeOf<Row[]>();
expectTypeOf([...merge([rows, rows])]).toEqualTypeOf<Row[]>();
expectTypeOf([...groupRuns(rows, { key: (row) => row.name })]).toEqualTypeOf<[string, Row[]][]>();
expectTypeOf([...groupRuns('ab')]).toEqualTypeOf<[string, string[]][]>();
expectTypeOf(heapPop([1])).toEqualTypeOf<number>();
[...rows].sort(comparator({ key: (row) => row.name }));
cmpToKey((a: bigint, b: bigint) => a - b)(1n);

// @ts-expect-error a read-only array cannot be sorted in place
sort(rows);
// @ts-expect-error a comparator is no option
sorted([1], (a: number, b: number) => a - b);
// @ts-expect-error the item must fit the heap
heapPush([1], 'a');
// @ts-expect-error the value must fit the comparator
cmpToKey((a: string, b: string) => a.localeCompare(b))(1);
