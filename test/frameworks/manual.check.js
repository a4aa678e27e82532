// The pages that import other packages, against the real ones.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NODE_MODULES } from '../../tools/frameworks/packages.js';
import { manual } from './examples.js';

const { byPlace, EXAMPLES, failures, needsFrameworks, typeErrors } = manual;
const onPage = EXAMPLES.filter(needsFrameworks);
const usesNest = ({ code }) => code.includes('@nestjs/');

for (const [name, examples, compilerOptions] of [
  ['NestJS', onPage.filter(usesNest), { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ['other', onPage.filter((example) => !usesNest(example)), {}],
]) {
  test(`the ${name} examples compile, and give their stated results`, async () => {
    const setting = { packages: NODE_MODULES, compilerOptions };
    assert(examples.length > 0);
    assert.deepEqual(byPlace(examples, await typeErrors(examples, setting)), []);
    assert.deepEqual(byPlace(examples, await failures(examples, {}, setting)), []);
  });
}
