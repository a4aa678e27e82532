// What has been added since 0.1.0, in a process that a copy of 0.1.0 was in first.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as today from 'pyfunctools';
import { released } from '../../tools/released.js';

const release = await import(pathToFileURL(join(released('b84bfe4'), 'dist/index.js')));
const { Sequence } = release.abc;
const twin = createRequire(import.meta.url)('pyfunctools');

test('abc.Integer joins the table that the release made', () => {
  assert.equal(today.abc.Sequence, Sequence);
  assert.equal(today.abc.Integer, twin.abc.Integer);
  assert(42 instanceof today.abc.Integer);
});

test("the release's dispatchers match predicates", () => {
  const describe = release.singleDispatch(() => 'base');
  describe.register(today.abc.Integer, () => 'integer');
  describe.register(Sequence, () => 'sequence');
  describe.register(
    today.abc.define('Blank', { extends: Sequence, test: (text) => text === '' }),
    () => 'blank',
  );
  assert.deepEqual([42, 1.5, '', 'a'].map(describe), ['integer', 'base', 'blank', 'sequence']);
});

test("a dataclass extends another copy's, and refuses the release's with the cure", () => {
  const extend = (copy) =>
    today.dataclass({ y: today.field() }, { extends: copy.dataclass({ x: copy.field() }) });
  const Point = extend(twin);
  assert.deepEqual(release.asObject(release.replace(new Point({ x: 1, y: 2 }), { y: 3 })), { x: 1, y: 3 });
  assert.throws(() => extend(release), /upgrade that copy/);
});

test("the release keeps a Counter as a key, and today's repr knows the release's partial", () => {
  const [counter] = new release.ValueSet([new today.Counter('aab')]);
  assert.equal(counter.total(), 3);
  assert.equal(today.repr(release.partial(Math.max, 5)), 'partial([Function max], 5)');
});
