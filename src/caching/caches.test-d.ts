import { expectTypeOf } from 'expect-type';
import {
  type CacheControls,
  type CacheDecorator,
  type Cached,
  type CacheInfo,
  type CacheOptions,
  cache,
  cachedProperty,
  cacheOf,
  decorate,
  type LruCacheOptions,
  lruCache,
  type PropertyControls,
} from 'pyfunctools';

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
  // @ts-expect-error a cache goes on a method or a getter
  @lruCache set wrong(_value: number) {}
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

// Generic code.
export function memo<A extends unknown[], R>(f: (...args: A) => R): (...args: A) => R {
  return lruCache(f);
}
export function memoAsync<A extends unknown[], R>(f: (...args: A) => Promise<R>): (...args: A) => Promise<R> {
  return cache(f, { ttlMs: 1 });
}
export function memoWhole<F extends (...args: never[]) => unknown>(f: F): [F, Cached<F>, Cached<F>] {
  return [lruCache(f), cache(f), lruCache({ maxSize: 1 })(f)];
}
export function useGenerically<A extends unknown[], R>(f: (...args: A) => R, args: A): (R | undefined)[] {
  const cached = lruCache({ maxSize: 1 })(f);
  const _declared: Cached<(...args: A) => R> = cached;
  cached.cacheDelete(...args);
  cached.cacheSet(args, f(...args));
  // @ts-expect-error an R is not known to be a string
  const _text: string = cached(...args);
  return [cached(...args), cached.cachePeek(...args), cached.cacheRefresh(...args)];
}
export function memoOne<K, V>(f: (key: K) => V): (key: K) => V {
  return cache(f, { key: (key) => key });
}

// Inside the class.
class Users<Row extends { id: number }> {
  @lruCache({ key: (user: { id: number }, _locale: string) => user.id })
  greet(user: { id: number }, locale: string) {
    return `${user.id}${locale}`;
  }
  @cache
  find(_id: number): Row | undefined {
    return undefined;
  }
  @cachedProperty
  get open(): boolean | null {
    return true;
  }
  @cachedProperty
  get format() {
    return (id: number) => `#${id}`;
  }
  @cache
  private load(id: number) {
    return id;
  }
  @cachedProperty
  protected get size() {
    return 1;
  }

  save(row: Row) {
    this.load(row.id);
    expectTypeOf(cacheOf(this, 'find').cacheDelete(row.id)).toEqualTypeOf<boolean>();
    cacheOf(this, 'find').cacheSet([row.id], row);
    const _found: Row | undefined = cacheOf(this, 'find').cachePeek(1);
    const _controls: CacheControls<[number]> = cacheOf(this, 'find');
    cacheOf(this, 'open').set(false);
    cacheOf(this, 'format').set(String);
    cacheOf(this, 'format').cacheClear();
    cacheOf<Users<Row>['load']>(this, 'load').cacheDelete(1);
    cacheOf<number>(this, 'size').set(2);
    // @ts-expect-error a misspelt name
    cacheOf(this, 'fnid');
    // @ts-expect-error the wrong argument
    cacheOf(this, 'find').cacheDelete('1');
    // @ts-expect-error the wrong argument of a private method
    cacheOf<Users<Row>['load']>(this, 'load').cacheDelete('1');
    // @ts-expect-error the wrong value
    cacheOf(this, 'open').set('yes');
    // @ts-expect-error a method has no value to set
    cacheOf(this, 'find').set(() => undefined);
    // @ts-expect-error a getter has no entries
    cacheOf(this, 'open').cacheDelete();
  }
}
declare const users: Users<{ id: number }>;
cacheOf(users, 'format').set((id) => id.toFixed());
// @ts-expect-error the wrong function
cacheOf(users, 'format').set((id: string) => id);
cacheOf(Object.freeze(users), 'find').cacheDelete(1);
expectTypeOf(cacheOf(users, 'open')).toEqualTypeOf<PropertyControls<boolean | null>>();
// @ts-expect-error a misspelt name, whatever is expected of the result
export const misspelt: CacheControls<[number]> = cacheOf(users, 'fnid');
export function forget<T extends Users<{ id: number }>>(some: T) {
  return cacheOf(some, 'find').cacheDelete(1);
}
export function clear<T extends object>(instance: T, name: keyof T) {
  cacheOf(instance, name).cacheClear();
}
declare const either: { limit: number } | { limit: string };
cacheOf(either, 'limit').set(1);

cacheOf(users, 'greet').cacheDeleteWhere<number>(([id]) => id === 7);
cacheOf(users, 'greet').cacheDeleteWhere(([id]: [number]) => id === 7);
cacheOf(users, 'find').cacheDeleteWhere((args) => expectTypeOf(args).toEqualTypeOf<[number]>());
// @ts-expect-error neither the arguments nor one key
cacheOf(users, 'greet').cacheDeleteWhere(([id, locale]: [number, string]) => id === 7 && !locale);

// The narrower types of options, controls and decorators fit wherever they are written down.
const length = (text: string) => text.length;
declare const someOptions: LruCacheOptions<[string], number>;
declare const anyOptions: CacheOptions;
export const keyed: Cached<typeof length, number> = lruCache(length, someOptions);
export const explicit: Cached<typeof length, string> = cache<typeof length, string>(length, {
  key: (text) => text,
});
export const decorators: CacheDecorator<unknown>[] = [cache(anyOptions), lruCache<unknown>({ maxSize: 1 })];
export const plainDecorator: CacheDecorator = lruCache();
export const named: CacheControls<[string]> = cacheOf<Shop, 'price'>(new Shop(), 'price');
expectTypeOf(lruCache(length, { kind: 'method' })).toEqualTypeOf<typeof length>();
