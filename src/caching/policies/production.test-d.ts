import { expectTypeOf } from 'expect-type';
import {
  type AnyCache,
  type CachedFunction,
  type CacheEvent,
  type CacheInfo,
  type CachePolicyDecorator,
  type CachePolicyOptions,
  type ControlsOf,
  cache,
  cacheOf,
  invalidateTags,
  type ListControls,
  type LruCachePolicyOptions,
  lruCache,
  type MethodControls,
} from 'pyfunctools';
import { explainMiss } from 'pyfunctools/testing';

interface Product {
  id: number;
}
declare function search(text: string, page: number): Promise<Product[]>;
declare function byId(id: number): Product;
type Args = [text: string, page: number];

const cached = lruCache(search, {
  name: 'search',
  tags: (rows, text) => [text, ...rows.map(({ id }) => `product:${id}`)],
  waitUntil: (work) => expectTypeOf(work).toEqualTypeOf<Promise<void>>(),
  onEvent(event) {
    expectTypeOf(event.args).toEqualTypeOf<Args>();
    if (event.type === 'loaded')
      expectTypeOf([event.ms, event.isRefresh]).toEqualTypeOf<(number | boolean)[]>();
    if (event.type === 'failed') expectTypeOf(event.error).toBeUnknown();
    // @ts-expect-error only a run has a time
    event.ms;
  },
});
declare const count: (event: CacheEvent) => void;
cache(byId, { tags: ['products'] as const, onEvent: count });
// @ts-expect-error a lone string
cache(byId, { tags: 'products' });
// @ts-expect-error a tag is a string
cache(byId, { tags: (product) => [product.id] });
// @ts-expect-error the wrong arguments
cache(byId, { onEvent: (_event: CacheEvent<[string]>) => {} });
// @ts-expect-error a lone string
invalidateTags('products');

// Entries.
expectTypeOf(cached.cacheEntries()).toEqualTypeOf<[args: Args, result: Promise<Product[]>][]>();
for (const [args, result] of cached.cacheEntries()) cached.cacheSet(args, result);
expectTypeOf(cache(byId, { key: String }).cacheEntries()[0][0]).toEqualTypeOf<[string]>();
expectTypeOf(cache({ ttlMs: 1 })(byId).cacheEntries()[0][1]).toEqualTypeOf<Product>();

class Shop {
  @cache({ tags: (product: Product) => [`${product.id}`], onEvent: (_event: CacheEvent<[number]>) => {} })
  find(id: number) {
    return byId(id);
  }
  @cache({ tags: ['stock'], onEvent: (event) => expectTypeOf(event.args).toEqualTypeOf<unknown[]>() })
  get stock() {
    return 1;
  }
  list(): ListControls<[number], Product> {
    return cacheOf(this, 'find');
  }
}
const shop = new Shop();
expectTypeOf(cacheOf(shop, 'find').cacheEntries()[0][1]).toEqualTypeOf<Product>();
expectTypeOf(cacheOf(shop, 'stock').cacheEntries?.()[0][1]).toEqualTypeOf<number | undefined>();

// The released types need no `cacheEntries`, so a fake without it still fits.
declare const fake: Omit<MethodControls<Shop['find']>, 'cacheEntries'>;
export const fakes: [MethodControls<Shop['find']>, ControlsOf<Shop, 'find'>] = [fake, fake];
expectTypeOf<CachedFunction<typeof byId>>().not.toHaveProperty('cacheEntries');
declare const decorator: CachePolicyDecorator;
expectTypeOf(decorator(byId)).not.toHaveProperty('cacheEntries');

const caches: AnyCache[] = [
  cached,
  cache(() => 1),
  cache(byId, { key: String, maxWeight: 1, weigh: () => 1 }),
  cacheOf(shop, 'find'),
  cacheOf<() => number>(shop, 'stock'),
];
expectTypeOf(caches.map((each) => each.cacheInfo())).toEqualTypeOf<CacheInfo[]>();
for (const each of caches) each.cacheDeleteWhere((args) => args.length > each.cacheEntries().length);

// One object of options for different functions.
const policy: LruCachePolicyOptions = { ttlMs: 1000, onEvent: count, tags: ['all'] };
const unbounded: CachePolicyOptions = { ttlMs: (value) => (value ? 1000 : 0) };
expectTypeOf(lruCache(byId, policy)(1)).toEqualTypeOf<Product>();
expectTypeOf(lruCache(search, policy).cacheEntries()[0][0]).toEqualTypeOf<Args>();
lruCache(byId, policy).cacheDeleteWhere(([id]) => id === 7);
lruCache(byId, { ...policy, maxSize: 5 });
lruCache(byId, { ...policy, tags: (product, id) => [product.id.toFixed(), id.toFixed()] });
lruCache(search, { ...policy, key: (text) => text.length }).cacheDeleteWhere(([length]) => length > 1);
// @ts-expect-error the wrong argument, also beside a shared policy
lruCache(byId, { ...policy, tags: (_product, id: string) => [id] });
export function memo<A extends unknown[]>(
  f: (...args: A) => number,
  options: LruCachePolicyOptions<A, number>,
) {
  return lruCache(f, options);
}
declare const forNoArguments: LruCachePolicyOptions<never[]>;
export const widened: LruCachePolicyOptions = forNoArguments;
lruCache(byId, unbounded);
cache(search, unbounded);
lruCache(policy)(byId);
declare const forText: LruCachePolicyOptions<[string]>;
// @ts-expect-error these are for other arguments
lruCache(byId, forText);

explainMiss(cached, 'tea', 1);
explainMiss(cacheOf(shop, 'find'), 1);
explainMiss(cacheOf(shop, 'stock'));
// @ts-expect-error the wrong argument
explainMiss(cached, 1, 1);
// @ts-expect-error no cache
explainMiss(byId, 1);
