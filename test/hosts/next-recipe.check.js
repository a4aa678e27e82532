// The recipe for Next.js on its production server, beside a control that calls `cacheDelete`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { ENVIRONMENT } from '../operators/project.js';
import { hostFile, hostProject } from './host-project.js';
import { altered, recipeFile } from './recipe-files.js';

const NEXT = hostFile('next/dist/bin/next');
const FILES = ['lib/prices.js', 'app/products/[sku]/page.jsx', 'app/api/prices/[sku]/route.js'];
const RECIPE = Object.fromEntries(FILES.map((name) => [name, recipeFile(name)]));
const [prices, page, route] = Object.values(RECIPE);

/** The same three files, under the name `control`, so that one build serves both. */
const CONTROL = {
  'lib/control.js': altered(prices, /invalidateTags\(.*\)/, 'getPrice.cacheDelete(sku)'),
  'app/control/[sku]/page.jsx': altered(page, 'lib/prices.js', 'lib/control.js'),
  'app/api/control/[sku]/route.js': altered(route, 'lib/prices.js', 'lib/control.js'),
};

async function start(t, project) {
  const args = [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'];
  const stdio = ['ignore', 'pipe', 'inherit'];
  const server = spawn(process.execPath, args, { cwd: project.root, env: ENVIRONMENT, stdio });
  const exited = once(server, 'exit');
  t.after(async () => {
    server.kill();
    await exited;
  });
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('the server ended before it listened');
}

test('Next.js: a route changes a price that a page has cached', async (t) => {
  const project = hostProject(t);
  // Or Next.js would set up TypeScript. With no such file, it would follow the repository's paths to `src`.
  renameSync(join(project.root, 'tsconfig.json'), join(project.root, 'jsconfig.json'));
  project.write({
    ...RECIPE,
    ...CONTROL,
    'app/layout.jsx': readFileSync(new URL('fixtures/next/app/layout.jsx', import.meta.url)),
    // By default a build asks the registry about upgrades.
    'next.config.js': 'export default { experimental: { agentUpgrade: false } };',
  });
  await project.node(NEXT, 'build');
  const address = await start(t, project);

  const writePrices = (all) => project.write({ 'prices.json': JSON.stringify(all) });
  const shown = async (path) => /<output>(\d+)</.exec(await (await fetch(address + path)).text())?.[1];
  async function put(path, price) {
    const { status } = await fetch(address + path, { method: 'PUT', body: String(price) });
    assert.equal(status, 204);
  }

  await t.test('with invalidateTags the page shows it, and other prices stay cached', async () => {
    writePrices({ tea: 300, milk: 120 });
    assert.deepEqual([await shown('/products/tea'), await shown('/products/milk')], ['300', '120']);
    writePrices({ tea: 1, milk: 1 });
    assert.equal(await shown('/products/tea'), '300');
    await put('/api/prices/tea', 350);
    assert.deepEqual([await shown('/products/tea'), await shown('/products/milk')], ['350', '120']);
  });

  await t.test('with cacheDelete the page keeps the old price', async () => {
    writePrices({ tea: 300 });
    assert.equal(await shown('/control/tea'), '300');
    await put('/api/control/tea', 350);
    assert.equal(await shown('/control/tea'), '300');
  });
});
