// The recipe for Cloudflare Workers on the real workerd, beside a control that lacks `waitUntil`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { build } from 'esbuild';
import { compatibilityDate, NODE_MODULES, WORKERD } from '../../tools/recipes/workerd.js';
import { manual } from '../frameworks/examples.js';
import { ENVIRONMENT, Project } from '../operators/project.js';
import { altered, recipeFile } from './recipe-files.js';

const RECIPE = recipeFile('worker.ts');
const CONTROL = altered(RECIPE, ', waitUntil }', ' }');
const PAST_THE_LIFETIME_MS = 1_100;

/** Answers 1, 2, 3 and so on, and slowly enough that the Worker has answered first. */
async function startRates(t) {
  let asked = 0;
  const server = createServer(async (_, response) => {
    const rate = ++asked;
    await setTimeout(100);
    response.end(String(rate));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return server.address().port;
}

// Every fetch of the Worker goes to `rates`, whatever its address, so none leaves this machine.
const configuration = (ratesPort) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [(name = "worker", esModule = embed "worker.js")],
        compatibilityDate = "${compatibilityDate}",
        globalOutbound = "rates",
      )),
      (name = "rates", external = (address = "127.0.0.1:${ratesPort}", http = ())),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`;

async function portOf(messages) {
  for await (const line of createInterface(messages)) {
    const { event, port } = JSON.parse(line);
    if (event === 'listen') return port;
  }
}

/** Serves `code` for as long as the test lasts. */
async function startWorker(t, code) {
  const project = new Project([]);
  t.after(() => project.remove());
  project.write({ 'worker.ts': code, 'config.capnp': configuration(await startRates(t)) });
  await build({
    entryPoints: [join(project.root, 'worker.ts')],
    outdir: project.root,
    bundle: true,
    format: 'esm',
    external: ['cloudflare:workers'],
  });

  const workerd = spawn(WORKERD, ['serve', 'config.capnp', '--control-fd=3', '--verbose'], {
    cwd: project.root,
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const exited = once(workerd, 'exit');
  t.after(async () => {
    // SIGTERM would wait for idle connections.
    workerd.kill('SIGKILL');
    await exited;
  });
  let log = '';
  for (const stream of [workerd.stdout, workerd.stderr]) stream.on('data', (text) => (log += text));
  const port = await portOf(workerd.stdio[3]);
  assert(port, `workerd ended before it listened: ${log}`);

  async function ask(path) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`);
    return response.status === 200 ? response.json() : `status ${response.status}`;
  }
  return { ask, log: () => log };
}

async function sixRequestsOnceStale({ ask }) {
  assert.equal(await ask('/'), 1);
  await setTimeout(PAST_THE_LIFETIME_MS);
  const rates = [];
  while (rates.push(await ask('/')) < 6) await setTimeout(250);
  return rates;
}

async function twoRequestsAfterAPrefetch({ ask }) {
  assert.equal(await ask('/prefetch'), 'status 202');
  return [await ask('/'), await ask('/')];
}

test('the Worker compiles with the types of Cloudflare', async () => {
  const compilerOptions = { types: ['@cloudflare/workers-types'], typeRoots: [NODE_MODULES] };
  const examples = [{ place: 'worker.ts', code: RECIPE }];
  assert.deepEqual(await manual.typeErrors(examples, { packages: NODE_MODULES, compilerOptions }), [[]]);
});

describe('on workerd', { concurrency: true, timeout: 60_000 }, () => {
  test('a stale value is served, and refreshed behind the answer', async (t) => {
    const worker = await startWorker(t, RECIPE);
    const rates = await sixRequestsOnceStale(worker);
    assert.equal(rates[0], 1);
    assert(rates[5] > 1, `${rates}`);
    assert.equal(worker.log(), '');
  });

  test('without waitUntil it is never refreshed, and no error says so', async (t) => {
    const worker = await startWorker(t, CONTROL);
    assert.deepEqual(await sixRequestsOnceStale(worker), [1, 1, 1, 1, 1, 1]);
    assert.equal(worker.log(), '');
  });

  test('a load that its request did not wait for serves later requests', async (t) => {
    const worker = await startWorker(t, RECIPE);
    assert.deepEqual(await twoRequestsAfterAPrefetch(worker), [1, 1]);
    assert.equal(worker.log(), '');
  });

  test('without waitUntil they fail', async (t) => {
    const worker = await startWorker(t, CONTROL);
    assert.deepEqual(await twoRequestsAfterAPrefetch(worker), ['status 500', 'status 500']);
    assert.match(worker.log(), /a request that has since ended/);
  });
});
