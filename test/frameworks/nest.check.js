// A real NestJS server on loopback, whose routes carry our decorators in every order.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import {
  cache,
  cacheOf,
  decorate,
  lruCache,
  recursiveRepr,
  singleDispatchMethod,
  updateWrapper,
  wraps,
} from 'pyfunctools';
import { load } from '../../tools/frameworks/packages.js';

await load('reflect-metadata');
const { applyDecorators, Controller, Get, Header, HttpCode, Module, Param, UseGuards } =
  await load('@nestjs/common');
const { applyDecorators: applyDecoratorsOf11 } = await load('nestjs-common-11');
const { NestFactory } = await load('@nestjs/core');

const allow = { canActivate: () => true };
const deny = { canActivate: () => false };

const passOn = (method) =>
  function (...args) {
    return method.apply(this, args);
  };
const replacing = (wrap) => (_owner, _name, descriptor) => ({ ...descriptor, value: wrap(descriptor.value) });

const OURS = {
  lruCache,
  'lruCache-with-options': lruCache({ maxSize: 2, ttlMs: 60_000 }),
  cache,
  singleDispatchMethod,
  recursiveRepr,
  wraps: replacing((method) => wraps(method)(passOn(method))),
  updateWrapper: replacing((method) => updateWrapper(passOn(method), method)),
};

const orders = (items) =>
  items.length
    ? items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]))
    : [[]];

class Routes {}
Controller()(Routes);
const runs = new Map();

/** Adds a handler as `experimentalDecorators` does: the list has the outermost first. */
function route(name, decorators) {
  const value = (id) => {
    runs.set(name, (runs.get(name) ?? 0) + 1);
    return `body ${id}`;
  };
  Object.defineProperty(Routes.prototype, name, { value, writable: true, configurable: true });
  Param('id')(Routes.prototype, name, 0);
  const descriptor = Object.getOwnPropertyDescriptor(Routes.prototype, name);
  const decorated = Reflect.decorate(decorators, Routes.prototype, name, descriptor);
  Object.defineProperty(Routes.prototype, name, decorated);
}
const get = (name) => Get(`${name}/:id`);

for (const [label, ours] of Object.entries(OURS)) {
  for (const [i, order] of orders([0, 1, 2, 3]).entries()) {
    const [closed, open] = [`${label}-closed-${i}`, `${label}-open-${i}`];
    const inOrder = (decorators) => order.map((position) => decorators[position]);
    route(closed, inOrder([get(closed), ours, UseGuards(deny), UseGuards(allow)]));
    route(open, inOrder([get(open), ours, HttpCode(203), Header('x-mark', 'kept')]));
  }
}

route('stacked', [cache, get('stacked'), singleDispatchMethod, lruCache(), UseGuards(deny)]);
route('counted', [lruCache(), get('counted')]);

const guardByName = (owner, name) => void UseGuards(deny)(owner[name]);
route('by-name-outside', [get('by-name-outside'), guardByName, lruCache()]);
route('by-name-inside', [get('by-name-inside'), lruCache(), guardByName]);

for (const [name, combine] of Object.entries({ combined: applyDecorators, older: applyDecoratorsOf11 })) {
  route(name, [combine(lruCache(), get(name))]);
  route(`${name}-closed`, [combine(UseGuards(deny), lruCache(), get(`${name}-closed`))]);
}

route('later', [get('later'), UseGuards(deny)]);
decorate(Routes, { later: [passOn, lruCache(), passOn] });

class Application {}
Module({ controllers: [Routes] })(Application);
const app = await NestFactory.create(Application, { logger: false, forceCloseConnections: true });
await app.listen(0, '127.0.0.1');
after(() => app.close());

async function request(path) {
  const response = await fetch(`${await app.getUrl()}/${path}`);
  return { status: response.status, mark: response.headers.get('x-mark'), body: await response.text() };
}

async function assertClosed(name) {
  assert.equal((await request(`${name}/7`)).status, 403, name);
  assert.equal(runs.get(name), undefined, name);
}

for (const label of Object.keys(OURS)) {
  test(`${label} keeps routes, guards, codes and headers in all 24 orders`, async () => {
    for (let i = 0; i < 24; i++) {
      await assertClosed(`${label}-closed-${i}`);
      // A `__repr__` takes no arguments.
      const body = label === 'recursiveRepr' ? 'body undefined' : 'body 7';
      assert.deepEqual(await request(`${label}-open-${i}/7`), { status: 203, mark: 'kept', body });
    }
  });
}

test('a guard holds under several of our decorators', () => assertClosed('stacked'));

test('a guard holds under `decorate`, with decorators that know nothing of metadata', () =>
  assertClosed('later'));

test('a guard holds if its decorator finds the method by name', async () => {
  await assertClosed('by-name-outside');
  await assertClosed('by-name-inside');
});

for (const name of ['counted', 'combined', 'older']) {
  test(`the route '${name}' is cached, by its parameter`, async () => {
    const bodies = [];
    for (const id of [1, 1, 2]) bodies.push((await request(`${name}/${id}`)).body);
    assert.deepEqual(bodies, ['body 1', 'body 1', 'body 2']);
    assert.equal(runs.get(name), 2);
    assert.equal(cacheOf(app.get(Routes), name).cacheDelete('1'), true);
  });
}

test('a guard holds inside applyDecorators', async () => {
  await assertClosed('combined-closed');
  await assertClosed('older-closed');
});
