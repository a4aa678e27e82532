import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { priceService } from './service.js';
import { flakyUpstream } from './upstream.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function start() {
  const clock = { ms: 0 };
  const log = [];
  const { server, state } = flakyUpstream(() => clock.ms);
  const service = priceService(
    await listen(server),
    () => clock.ms,
    (line) => log.push(line),
  );
  const url = await listen(service);
  const visit = async (customer, query = 'sku=tea') => {
    const response = await fetch(`${url}/?${query}`, { headers: { customer } });
    return response.ok ? response.json() : response.status;
  };
  const timesAsked = (path) => state.asked.filter((asked) => asked === path).length;
  const catalogue = async () => (await fetch(`${url}/catalogue`)).json();
  const tellChanged = async (sku) => (await fetch(`${url}/changed?sku=${sku}`, { method: 'POST' })).status;
  const metrics = async () => (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return { clock, log, server, state, url, visit, timesAsked, catalogue, tellChanged, metrics };
}

test('concurrent customers share a token and prices, and each request has its own discount', async () => {
  const { visit, timesAsked } = await start();
  const quotes = await Promise.all(['ada', 'bob', 'ada'].map((name) => visit(name, 'sku=tea&sku=milk')));
  expect(quotes).toEqual([
    { tea: 280, milk: 100 },
    { tea: 300, milk: 120 },
    { tea: 280, milk: 100 },
  ]);
  expect(['/token', '/prices/tea', '/discounts/ada', '/discounts/bob'].map(timesAsked)).toEqual([1, 1, 2, 1]);
});

test('a token is replaced shortly before it expires', async () => {
  const { clock, visit, timesAsked } = await start();
  for (const [ms, tokens] of [
    [0, 1],
    [54_999, 1],
    [55_000, 2],
    [100_000, 2],
  ]) {
    clock.ms = ms;
    expect(await visit('bob')).toEqual({ tea: 300 });
    expect(timesAsked('/token')).toBe(tokens);
  }
});

test('an old price covers an outage, until the upstream is back or the price is too old', async () => {
  const { clock, log, state, visit } = await start();
  await visit('bob');

  state.pricesAreDown = true;
  clock.ms = 20_000;
  expect(await visit('bob')).toEqual({ tea: 300 });
  await vi.waitFor(() => expect(log).toEqual([expect.stringContaining('503')]), 10_000);
  expect(await visit('bob', 'sku=milk')).toBe(502);

  state.pricesAreDown = false;
  state.prices.set('tea', 350);
  clock.ms = 21_000;
  expect(await visit('bob')).toEqual({ tea: 300 });
  await vi.waitFor(async () => expect(await visit('bob')).toEqual({ tea: 350 }), 10_000);

  state.pricesAreDown = true;
  clock.ms = 21_000 + 610_000;
  expect(await visit('bob')).toBe(502);
});

test('a change drops the price and the list that holds it, and no other price', async () => {
  const { state, visit, timesAsked, catalogue, tellChanged } = await start();
  const both = async () => [await visit('bob', 'sku=tea&sku=milk'), await catalogue()];
  await both();

  state.prices.set('tea', 350);
  await tellChanged('sugar');
  expect(await both()).toEqual(Array(2).fill({ tea: 300, milk: 120 }));

  expect(await tellChanged('tea')).toBe(204);
  expect(await both()).toEqual(Array(2).fill({ tea: 350, milk: 120 }));
  expect(['/prices/tea', '/catalogue', '/prices/milk'].map(timesAsked)).toEqual([2, 2, 1]);
});

test('a new product drops the list, and no price', async () => {
  const { state, url, visit, timesAsked, catalogue } = await start();
  await Promise.all([visit('bob'), catalogue()]);

  state.prices.set('jam', 250);
  expect((await fetch(`${url}/added`, { method: 'POST' })).status).toBe(204);
  expect(await catalogue()).toEqual({ tea: 300, milk: 120, jam: 250 });
  await visit('bob');
  expect(timesAsked('/prices/tea')).toBe(1);
});

test('a price that is known to have changed covers no outage', async () => {
  const { clock, state, visit, tellChanged } = await start();
  await visit('bob');
  state.pricesAreDown = true;
  clock.ms = 20_000;
  await tellChanged('tea');
  expect(await visit('bob')).toBe(502);
});

test('the metrics count calls and loads, also those of the cache for one request', async () => {
  const { visit, metrics } = await start();
  await visit('ada', 'sku=tea&sku=milk');
  await visit('bob', 'sku=tea&sku=milk');
  expect(await metrics()).toEqual(
    expect.arrayContaining([
      'cache_calls_total{cache="discount",outcome="hit"} 2',
      'cache_calls_total{cache="discount",outcome="miss"} 2',
      'cache_calls_total{cache="price",outcome="hit"} 2',
      'cache_calls_total{cache="price",outcome="miss"} 2',
      'cache_loads_total{cache="discount",outcome="loaded"} 2',
      'cache_loads_total{cache="token",outcome="loaded"} 1',
    ]),
  );
});

test('the metrics show a stale answer, and the time that its failed refresh took', async () => {
  const { clock, log, server, state, visit, metrics } = await start();
  await visit('bob');
  state.pricesAreDown = true;
  clock.ms = 20_000;
  server.on('request', ({ url }) => {
    if (url === '/prices/tea') clock.ms += 250;
  });
  await visit('bob');
  await vi.waitFor(() => expect(log).toHaveLength(1), 10_000);
  expect(await metrics()).toEqual(
    expect.arrayContaining([
      'cache_calls_total{cache="price",outcome="stale"} 1',
      'cache_loads_total{cache="price",outcome="failed"} 1',
      'cache_load_seconds_total{cache="price",outcome="failed"} 0.25',
    ]),
  );
});

test('another path or method is not found', async () => {
  const { url } = await start();
  for (const path of ['/prices', '/changed?sku=tea']) expect((await fetch(url + path)).status).toBe(404);
});

test('the program runs to its end', () => {
  const args = ['--import', 'tsx', 'examples/price-service/main.ts'];
  const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
  expect(output).toContain('0 s, ada: 200 {"tea":280,"milk":100}');
  expect(output).toContain('20 s, bob: 200 {"tea":300}');
  expect(output).toContain('72 s, bob: 200 {"tea":400}');
  expect(output).toContain('900 s, bob: 502');
  expect(output).toContain('cache_calls_total{cache="price",outcome="stale"} 2');
});
