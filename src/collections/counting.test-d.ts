import { expectTypeOf } from 'expect-type';
import { Counter, contains, countOf, indexOf, unique, type ValueMap } from 'pyfunctools';

const letters = new Counter('banana');
expectTypeOf(letters).toEqualTypeOf<Counter<string>>();
expectTypeOf(letters).toExtend<ValueMap<string, number>>();
expectTypeOf(letters.get('a')).toEqualTypeOf<number>();
expectTypeOf(letters.add('a').mostCommon(1)).toEqualTypeOf<[string, number][]>();
expectTypeOf(new Counter(letters)).toEqualTypeOf<Counter<string>>();
expectTypeOf(new Counter(new Map([[1n, 2]]))).toEqualTypeOf<Counter<bigint>>();
expectTypeOf(new Counter(new Set([1]))).toEqualTypeOf<Counter<number>>();
expectTypeOf(new Counter<[number, number]>().get([1, 2] as const)).toBeNumber();
// @ts-expect-error the key has another type
letters.add(1);
// @ts-expect-error a count is a number
letters.add('a', 1n);

expectTypeOf(unique(new Set(['a']), { key: (word) => word.length })).toEqualTypeOf<string[]>();
// @ts-expect-error a misspelt option
unique([1], { by: String });

declare const text: string;
expectTypeOf(contains(['a', 'b'] as const, text)).toBeBoolean();
expectTypeOf(indexOf([[1, 2]], [1, 2] as const)).toBeNumber();
// @ts-expect-error no item can equal it
countOf([1], 'a');
// @ts-expect-error the items of a Map are its entries
contains(new Map([['a', 1]]), 'a');
