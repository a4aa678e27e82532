import { expectTypeOf } from 'expect-type';
import type { CacheInfo } from 'pyfunctools';
import { cache, lruCache } from 'pyfunctools/mini';

const load = async (id: number, _locale?: string) => ({ id });
const cached = lruCache(load, { maxSize: null, ttlMs: 5, now: undefined });
expectTypeOf(cached(1)).toEqualTypeOf<Promise<{ id: number }>>();
expectTypeOf(cached.cacheInfo()).toEqualTypeOf<CacheInfo>();
expectTypeOf(cached.cacheDelete).toEqualTypeOf<(id: number, locale?: string) => boolean>();
expectTypeOf(cached.__wrapped__).toEqualTypeOf(load);

// `key` gets the function's arguments.
cache(load, { key: (id) => expectTypeOf(id).toEqualTypeOf<number>() });

// Generics and overloads stay.
expectTypeOf(cache(<T>(value: T) => [value])('a')).toEqualTypeOf<string[]>();
declare function parse(text: string): number;
declare function parse(texts: string[]): number[];
expectTypeOf(lruCache(parse)('1')).toEqualTypeOf<number>();
expectTypeOf(lruCache(parse)(['1'])).toEqualTypeOf<number[]>();
lruCache(parse).cacheDelete('1');

export function once<T>(make: (id: string) => T): T {
  return lruCache(make)('id');
}

// A subclass of Promise is handed out as a plain one.
declare class Request extends Promise<number> {
  abort(): void;
}
declare const request: () => Request;
expectTypeOf(lruCache(request)()).toEqualTypeOf<Promise<number>>();

// @ts-expect-error: an argument of the wrong type
cached('1');
// @ts-expect-error: a control of the main entry
cached.cacheHas(1);
// @ts-expect-error: an option of the main entry
lruCache(load, { by: 'eq' });
// @ts-expect-error: ttlMs is a number here
lruCache(load, { ttlMs: () => 1 });
// @ts-expect-error: cache has no bound
cache(load, { maxSize: 1 });
// @ts-expect-error: options alone
lruCache({ maxSize: 1 });

export class Shop {
  // @ts-expect-error: it is no decorator
  @lruCache
  price(): number {
    return 1;
  }
}
