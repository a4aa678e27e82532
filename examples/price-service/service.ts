// An HTTP service that quotes prices from an upstream which needs a token, and is not always there.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { cache, lruCache } from 'pyfunctools';

export function priceService(upstream: string, now: () => number, log: (line: string) => void): Server {
  const requests = new AsyncLocalStorage<IncomingMessage>();

  async function ask<Answer>(path: string, token = ''): Promise<Answer> {
    const response = await fetch(upstream + path, { headers: { token }, signal: AbortSignal.timeout(5_000) });
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
    return (await response.json()) as Answer;
  }

  // A token lives as long as it says, less a margin for the journey.
  const getToken = cache(() => ask<{ text: string; expiresInMs: number }>('/token'), {
    ttlMs: (token) => token.expiresInMs - 5_000,
    now,
  });

  // A price is fresh for ten seconds. For ten minutes more, an old price is better than none.
  const getPrice = lruCache(
    async (sku: string) => ask<number>(`/prices/${encodeURIComponent(sku)}`, (await getToken()).text),
    {
      maxSize: 1_000,
      ttlMs: 10_000,
      staleMs: 600_000,
      now,
      onError: (error) => log(`kept a price: ${error}`),
    },
  );

  // A discount depends on who is asking, so it is shared only within one request.
  const getDiscount = cache(
    async () => {
      const customer = String(requests.getStore()?.headers.customer);
      return ask<number>(`/discounts/${encodeURIComponent(customer)}`, (await getToken()).text);
    },
    { scope: () => requests.getStore() },
  );

  async function quote(sku: string): Promise<[string, number]> {
    const [price, discount] = await Promise.all([getPrice(sku), getDiscount()]);
    return [sku, price - discount];
  }

  return createServer((request, response) =>
    requests.run(request, async () => {
      try {
        const skus = new URL(request.url ?? '', 'http://localhost').searchParams.getAll('sku');
        response.end(JSON.stringify(Object.fromEntries(await Promise.all(skus.map(quote)))));
      } catch (error) {
        response.writeHead(502).end(String(error));
      }
    }),
  );
}
