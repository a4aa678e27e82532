// The README and the manual under `node file.mts`, on the real Node 24.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NODE_MODULES } from '../../tools/frameworks/packages.js';
import { runtimePath } from '../../tools/runtimes.js';
import { manual } from './examples.js';

const { byPlace, EXAMPLES, failures, hasDecorator, needsRedis } = manual;
const setting = { strippingNode: runtimePath('node-24'), packages: NODE_MODULES };
const inPages = EXAMPLES.filter(({ place }) => place.includes('.md:'));
const inReadme = ({ place }) => place.startsWith('README.md');
const plain = inPages.filter((example) => inReadme(example) || !hasDecorator(example));

test("the README's examples, and the manual's without a decorator, give their stated results", async () => {
  const examples = plain.filter((example) => !needsRedis(example));
  assert(examples.some(inReadme) && examples.length > 40);
  assert.deepEqual(byPlace(examples, await failures(examples, {}, setting)), []);
});

test('those that need Redis are stripped and linked', async () => {
  // Node has parsed a module and bound its imports by the time that the first statement runs.
  const examples = plain.filter(needsRedis).map(({ place, code }) => ({ place, code: `throw '';\n${code}` }));
  assert(examples.length > 0);
  assert.deepEqual(byPlace(examples, await failures(examples, {}, setting)), []);
});

test('what Node cannot strip is noticed', async () => {
  const examples = [
    'class A { constructor(readonly x: number) {} }',
    'enum Colour { Red }',
    "throw '';\nimport { CacheInfo } from 'pyfunctools';",
  ].map((code) => ({ place: '', code }));
  for (const failure of await failures(examples, {}, setting)) assert.match(failure, /SyntaxError/);
});
