import { expectTypeOf } from 'expect-type';
import { ValueMap, ValueSet } from 'pyfunctools';

const map = new ValueMap<[number, number], string>();
const asMap: ReadonlyMap<[number, number], string> = map;
const asSet: ReadonlySet<number[]> = new ValueSet([[1]]);
expectTypeOf([asMap.size, asSet.size]).toEqualTypeOf<number[]>();

expectTypeOf(map.get([1, 2])).toEqualTypeOf<string | undefined>();
expectTypeOf([...map]).toEqualTypeOf<[[number, number], string][]>();
expectTypeOf(ValueMap.groupBy(['a'], (word) => [word.length])).toEqualTypeOf<ValueMap<number[], string[]>>();
expectTypeOf(new ValueSet([1]).union(new Set(['a']))).toEqualTypeOf<ValueSet<string | number>>();
// @ts-expect-error the wrong key
map.get([1]);
// @ts-expect-error an array is no set
new ValueSet([1]).union([1]);
