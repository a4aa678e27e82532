import { cache, lruCache } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

function storedKeysOf(cached) {
  const keys = [];
  cached.cacheDeleteWhere((args) => keys.push(args) < 0);
  return keys;
}

describe.each([Headers, FormData])('%o', (List) => {
  class Signed extends List {
    #signer = 'Ann';
    get signer() {
      return this.#signer;
    }
  }
  const listOf = (user, Class = List) => {
    const list = new Class();
    list.append('user', user);
    for (const cookie of ['a', 'b']) list.append('set-cookie', cookie);
    return list;
  };

  test.each([List, Signed])('comes back with the entries that it was stored with, as a %o', (Class) => {
    const evicted = [];
    const cached = lruCache((_request) => 0, { maxSize: 1, onEvict: (_value, args) => evicted.push(args) });
    const list = listOf('ann', Class);
    cached({ list });
    expect(storedKeysOf(cached)[0][0].list).toBe(list);
    list.set('user', 'bob');
    storedKeysOf(cached)[0][0].list.set('user', 'eve');
    const [stored] = storedKeysOf(cached);
    cached('other');
    for (const [{ list: old }] of [stored, evicted[0]]) {
      expect([...old]).toEqual([...listOf('ann')]);
      expect([old instanceof Class, old.signer]).toEqual([true, list.signer]);
    }
  });

  test('hits whether it is given twice or beside an equal one', () => {
    const cached = cache((_a, _b) => ({}));
    const twice = (list) => cached(list, { list });
    const result = twice(listOf('ann'));
    expect(twice(listOf('ann'))).toBe(result);
    expect(cached(listOf('ann'), { list: listOf('ann') })).toBe(result);
    expect(cached(listOf('ann'), { list: listOf('bob') })).not.toBe(result);
  });
});

test('a FormData that has changed comes back with its file', async () => {
  const form = new FormData();
  form.append('file', new Blob(['text']), 'notes.txt');
  const cached = cache((_form) => 0);
  cached(form);
  form.delete('file');
  const file = storedKeysOf(cached)[0][0].get('file');
  expect([file.name, await file.text()]).toEqual(['notes.txt', 'text']);
});
