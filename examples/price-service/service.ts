// An HTTP service that quotes prices from an upstream which needs a token, and is not always there.
//   GET  /?sku=tea&sku=milk   the prices for the customer in the header `customer`
//   GET  /catalogue           all list prices
//   POST /changed?sku=tea     tells the service that a price has changed
//   POST /added               tells the service that there is a new product
//   GET  /metrics             what the caches have done
import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { cache, invalidateTags, lruCache } from 'pyfunctools';
import { cacheMetrics } from './metrics.js';

const productTag = (sku: string) => `product:${sku}`;

export function priceService(upstream: string, now: () => number, log: (line: string) => void): Server {
  const requests = new AsyncLocalStorage<IncomingMessage>();
  const metrics = cacheMetrics();
  const measured = { onEvent: metrics.onEvent, now };

  async function ask<Answer>(path: string, token = ''): Promise<Answer> {
    const response = await fetch(upstream + path, { headers: { token }, signal: AbortSignal.timeout(5_000) });
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
    return (await response.json()) as Answer;
  }

  // A token lives as long as it says, less a margin for the journey.
  const getToken = cache(() => ask<{ text: string; expiresInMs: number }>('/token'), {
    ...measured,
    name: 'token',
    ttlMs: (token) => token.expiresInMs - 5_000,
  });

  // A price is fresh for ten seconds. For ten minutes more, an old price is better than none.
  const getPrice = lruCache(
    async (sku: string) => ask<number>(`/prices/${encodeURIComponent(sku)}`, (await getToken()).text),
    {
      ...measured,
      name: 'price',
      maxSize: 1_000,
      ttlMs: 10_000,
      staleMs: 600_000,
      tags: (_price, sku) => [productTag(sku)],
      onError: (error) => log(`kept a price: ${error}`),
    },
  );

  // The list has a tag for each of its rows, so a change to any of them drops it.
  // A new product is in no row yet, so the list has a tag of its own too.
  const getCatalogue = cache(async () => ask<Record<string, number>>('/catalogue', (await getToken()).text), {
    ...measured,
    name: 'catalogue',
    ttlMs: 60_000,
    tags: (prices) => ['products', ...Object.keys(prices).map(productTag)],
  });

  // A discount depends on who is asking, so it is shared only within one request.
  const getDiscount = cache(
    async () => {
      const customer = String(requests.getStore()?.headers.customer);
      return ask<number>(`/discounts/${encodeURIComponent(customer)}`, (await getToken()).text);
    },
    { ...measured, name: 'discount', scope: () => requests.getStore() },
  );

  async function quote(sku: string): Promise<[string, number]> {
    const [price, discount] = await Promise.all([getPrice(sku), getDiscount()]);
    return [sku, price - discount];
  }

  async function answer({ method, url = '' }: IncomingMessage, response: ServerResponse) {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const skus = searchParams.getAll('sku');
    switch (`${method} ${pathname}`) {
      case 'GET /':
        return response.end(JSON.stringify(Object.fromEntries(await Promise.all(skus.map(quote)))));
      case 'GET /catalogue':
        return response.end(JSON.stringify(await getCatalogue()));
      case 'POST /changed':
        invalidateTags(skus.map(productTag));
        return response.writeHead(204).end();
      case 'POST /added':
        invalidateTags(['products']);
        return response.writeHead(204).end();
      case 'GET /metrics':
        return response.setHeader('content-type', 'text/plain; version=0.0.4').end(metrics.page());
      default:
        return response.writeHead(404).end();
    }
  }

  return createServer((request, response) =>
    requests
      .run(request, answer, request, response)
      .catch((error) => response.writeHead(502).end(String(error))),
  );
}
