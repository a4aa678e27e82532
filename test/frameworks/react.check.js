// What the page on frameworks says of React's updates, in a DOM.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eq, lruCache, ValueMap } from 'pyfunctools';
import { load } from '../../tools/frameworks/packages.js';

const { window } = new (await load('jsdom')).JSDOM();
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
globalThis.navigator ??= window.navigator;
const { act, createElement, memo, use, useState } = await load('react');
const { createRoot } = await load('react-dom/client');

function mount() {
  const element = document.createElement('div');
  const root = createRoot(element);
  return { element, render: (...args) => act(async () => root.render(createElement(...args))) };
}

test('memo with eq renders again only for other values', async () => {
  let renders = 0;
  const Tags = memo(({ tags }) => `${tags} ${++renders}`, eq);
  const { element, render } = mount();
  for (const [tags, text] of [
    [['a'], 'a 1'],
    [['a'], 'a 1'],
    [['b'], 'b 2'],
  ]) {
    await render(Tags, { tags, since: new Date(0) });
    assert.equal(element.textContent, text);
  }
});

test('`use` takes a cached promise, and a failure that is returned as a value', async () => {
  const search = lruCache((query) => Promise.reject(new Error(`no ${query.text}`)).catch((error) => error));
  const { element, render } = mount();
  await render(() => use(search({ text: 'tea' })).message);
  assert.deepEqual([element.textContent, search.cacheInfo().misses], ['no tea', 1]);
});

test('a copied ValueMap is new state', async () => {
  let update;
  const { element, render } = mount();
  await render(() => {
    const [seats, setSeats] = useState(() => new ValueMap());
    update = setSeats;
    return seats.get([1, 2]) ?? 'free';
  });
  assert.equal(element.textContent, 'free');
  await act(async () => update((old) => new ValueMap(old).set([1, 2], 'Ada')));
  assert.equal(element.textContent, 'Ada');
});
