// Runs the service and its upstream on loopback, through a quarter of an hour on a clock of its own.
// Run it with: npx tsx examples/price-service/main.ts
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { priceService } from './service.js';
import { flakyUpstream } from './upstream.js';

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

let seconds = 0;
const now = () => seconds * 1_000;
const upstream = flakyUpstream(now);
const service = priceService(await listen(upstream.server), now, (line) => console.log(`  ${line}`));
const url = await listen(service);

async function visit(time: number, customer: string, query: string): Promise<void> {
  seconds = time;
  const response = await fetch(`${url}/?${query}`, { headers: { customer } });
  console.log(`${time} s, ${customer}: ${response.status} ${await response.text()}`);
  // A refresh runs behind the answer. Let it end before the clock jumps.
  await setTimeout(100);
  console.log(`  asked upstream: ${upstream.state.asked.splice(0).sort().join(' ')}`);
}

await visit(0, 'ada', 'sku=tea&sku=milk');
await visit(5, 'bob', 'sku=tea&sku=milk');

upstream.state.pricesAreDown = true;
await visit(20, 'bob', 'sku=tea');

upstream.state.pricesAreDown = false;
upstream.state.prices.set('tea', 350);
await visit(70, 'bob', 'sku=tea');
await visit(71, 'bob', 'sku=tea');

// Told of a change, the service shows it at once.
upstream.state.prices.set('tea', 400);
await fetch(`${url}/changed?sku=tea`, { method: 'POST' });
await visit(72, 'bob', 'sku=tea');

upstream.state.pricesAreDown = true;
await visit(900, 'bob', 'sku=tea');

console.log(await (await fetch(`${url}/metrics`)).text());

service.close();
upstream.server.close();
