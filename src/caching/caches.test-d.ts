import { expectTypeOf } from 'expect-type';
import { type CacheInfo, cache, cachedProperty, cacheOf, decorate, lruCache } from 'pyfunctools';

const identity = cache(<T>(value: T) => value);
expectTypeOf(identity('a' as string)).toEqualTypeOf<string>();
expectTypeOf(lruCache({ maxSize: 1 })(<T>(value: T) => [value])(1)).toEqualTypeOf<number[]>();
expectTypeOf(cache(async <T>(value: T) => value)(1 as number)).toEqualTypeOf<Promise<number>>();

declare function convert(value: string): number;
declare function convert(value: number, radix: number): string;
const overloaded = lruCache(convert);
expectTypeOf(overloaded('1')).toEqualTypeOf<number>();
expectTypeOf(overloaded(1, 2)).toEqualTypeOf<string>();
expectTypeOf(overloaded.cacheDelete('1')).toEqualTypeOf<boolean>();
overloaded.cacheHas(1, 2);
// @ts-expect-error no overload takes a lone number
overloaded.cacheDelete(1);

const scaled = lruCache((n: number, scale = 2) => n * scale);
expectTypeOf(scaled(1, 3)).toEqualTypeOf<number>();
expectTypeOf(scaled.cacheInfo()).toEqualTypeOf<CacheInfo>();

const getUser = lruCache((user: { id: number }, locale: string) => `${user.id}${locale}`, {
  key: (user) => user.id,
});
getUser.cacheDeleteWhere((args) => expectTypeOf(args).toEqualTypeOf<[number]>());
cache((id: number, name: string) => id + name).cacheDeleteWhere((args) =>
  expectTypeOf(args).toEqualTypeOf<[number, string]>(),
);
// @ts-expect-error the key must take the function's arguments
lruCache((id: number) => id, { key: (id: string) => id });
// @ts-expect-error a misspelt option
lruCache((id: number) => id, { maxsize: 1 });
// @ts-expect-error cache has no bound
cache((id: number) => id, { maxSize: 1 });

declare class Cancellable<T> extends Promise<T> {
  cancel(): void;
}
expectTypeOf(cache((n: number) => Cancellable.resolve(n) as Cancellable<number>)(1)).toEqualTypeOf<
  Promise<number>
>();

class Shop {
  @lruCache({ maxSize: 10, key: (sku: string) => sku.trim() })
  price(sku: string) {
    return sku.length;
  }
  @cache
  static pick<T>(value: T) {
    return value;
  }
  @cachedProperty
  get total() {
    return 1;
  }
  // @ts-expect-error a cache goes on a method
  @lruCache get wrong() {
    return 1;
  }
  // @ts-expect-error cachedProperty goes on a getter
  @cachedProperty alsoWrong() {}
}
expectTypeOf(cacheOf(new Shop(), 'price').cacheDelete).parameters.toEqualTypeOf<[string]>();
expectTypeOf(cacheOf(new Shop(), 'total').set).parameters.toEqualTypeOf<[number]>();
expectTypeOf(cacheOf(Shop, 'pick').cacheInfo()).toEqualTypeOf<CacheInfo>();
// @ts-expect-error no such member
cacheOf(new Shop(), 'cost');

expectTypeOf(decorate(Shop, { price: [lruCache(), cache], total: cachedProperty })).toEqualTypeOf<
  typeof Shop
>();
decorate(Shop, { pick: cache }, { static: true });
// @ts-expect-error a static member needs the option
decorate(Shop, { pick: cache });
