import { expectTypeOf } from 'expect-type';
import { Counter, contains, countOf, indexOf, unique, ValueMap } from 'pyfunctools';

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

letters.update('abc');
letters.update(letters);
letters.subtract(new Map([['a', 2]]));
letters.subtract(new ValueMap([['a', 2]]));
new Counter<[number, number]>().update([[1, 2]] as const);
expectTypeOf([...letters.elements()]).toEqualTypeOf<string[]>();
expectTypeOf(
  letters
    .plus(letters)
    .minus(new Counter())
    .union(new Map([['a', 1]])),
).toEqualTypeOf<Counter<string>>();
expectTypeOf(letters.intersection(new Counter<'a'>())).toEqualTypeOf<Counter<string>>();
export const wider: Counter<string> = new Counter<'a'>();
// @ts-expect-error the items have another type
letters.update([1]);
// @ts-expect-error a count is a number
letters.update(new Map([['a', 'b']]));
// @ts-expect-error the operators take counts, not items
letters.plus(['a']);

// A subclass may have brought these methods itself, in their usual forms.
export class Bag<K> extends Counter<K> {
  override update(items: Iterable<K>): this {
    for (const item of items) this.add(item);
    return this;
  }
  override subtract(other: Counter<K>): void {
    for (const [key, count] of other) this.add(key, -count);
  }
  override *elements(): Generator<K> {
    for (const [key] of this) yield key;
  }
  override plus(other: Bag<K>): Bag<K> {
    return other;
  }
  override union(other: Counter<K>): Counter<K> {
    return other;
  }
}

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
