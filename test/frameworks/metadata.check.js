// Every wrapper, with the real reflect-metadata.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  cache,
  cachedProperty,
  decorate,
  lruCache,
  recursiveRepr,
  singleDispatch,
  singleDispatchMethod,
  updateWrapper,
  wraps,
} from 'pyfunctools';
import { sharedCache } from 'pyfunctools/redis';
import { createClient } from 'redis';
import { load } from '../../tools/frameworks/packages.js';

// Loaded after the library, which must therefore look for it at each use.
await load('reflect-metadata');

const ROLES = Symbol('roles');
const roles = ['admin'];

function marked(fn) {
  Reflect.defineMetadata('path', '/x', fn);
  Reflect.defineMetadata(ROLES, roles, fn);
  return fn;
}

function assertCarried(wrapper, original) {
  assert.notEqual(wrapper, original);
  assert.equal(Reflect.getOwnMetadata('path', wrapper), '/x');
  assert.equal(Reflect.getOwnMetadata(ROLES, wrapper), roles);
}

const WRAPPERS = {
  lruCache,
  'lruCache with options alone': lruCache({ maxSize: 1 }),
  cache,
  singleDispatch,
  recursiveRepr,
  wraps: (fn) => wraps(fn)(() => {}),
  'updateWrapper, told to take no properties': (fn) =>
    updateWrapper(() => {}, fn, { assigned: [], updated: [] }),
  // The client is never connected.
  sharedCache: (fn) => sharedCache(fn, { client: createClient(), name: 'marked', ttlMs: 1000 }),
};
for (const [name, wrap] of Object.entries(WRAPPERS)) {
  test(`a function keeps its metadata under ${name}`, () => {
    const original = marked((value) => value);
    assertCarried(wrap(original), original);
  });
}

for (const [decorator, slot] of [
  [lruCache, 'value'],
  [cache, 'value'],
  [singleDispatchMethod, 'value'],
  [recursiveRepr, 'value'],
  [cachedProperty, 'get'],
]) {
  const kind = slot === 'get' ? 'getter' : 'method';
  test(`a ${kind} keeps its metadata under @${decorator.name}, by each convention`, () => {
    const original = marked(() => 1);
    const owner = () => Object.defineProperty({}, 'member', { [slot]: original, configurable: true });
    const described = (object) => Object.getOwnPropertyDescriptor(object, 'member');

    assertCarried(decorator(original, { kind, name: 'member', addInitializer() {} }), original);
    assertCarried(decorator(owner(), 'member', described(owner()))[slot], original);
    assertCarried(described(decorate(owner(), { member: decorator }))[slot], original);
  });
}

test('what a class inherits is carried too', () => {
  class Child extends marked(class {}) {}
  assertCarried(
    wraps(Child)(() => new Child()),
    Child,
  );
});

test("a wrapper's own metadata stays, and never reaches the original", () => {
  const original = marked(() => {});
  const wrapper = () => {};
  Reflect.defineMetadata('path', '/own', wrapper);
  updateWrapper(wrapper, original);
  assert.equal(Reflect.getMetadata('path', wrapper), '/own');
  assert.equal(Reflect.getMetadata(ROLES, wrapper), roles);
  assert.equal(Reflect.getMetadata('path', original), '/x');
});
