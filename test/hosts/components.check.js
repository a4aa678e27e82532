// Components that only their framework's parser reads rightly.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { transform } from 'pyfunctools/operators';
import { hostFile } from './host-project.js';

const require = createRequire(hostFile('../package.json'));
const ON = "'use operators';";
const CODE = `${ON} const below = [9] < [10];`;
const REWRITTEN = ";import { lt as op$lt } from 'pyfunctools'; const below = op$lt([9] , [10]);";
const DECOY = `<script>${ON} not < (code</script>`;

const COMPILERS = {
  'A.vue'(source) {
    const { parse, compileScript } = require('vue/compiler-sfc');
    const { descriptor, errors } = parse(source);
    assert.deepEqual(errors, []);
    return compileScript(descriptor, { id: 'a' }).content;
  },
  'A.svelte': (source) => require('svelte/compiler').compile(source, {}).js.code,
};

const rewrite = (source, name) => transform(source, hostFile(`../${name}`))?.code;

for (const [name, markup] of [
  ['A.vue', '<template><p title="<script>" /></template>'],
  ['A.vue', `<template><p title="${DECOY}">é😀</p></template>`],
  ['A.vue', `<template><p title="<!--">{{ '<script>' }}</p></template>`],
  ['A.vue', '<style>/* <script> */</style>'],
  ['A.vue', `<docs>\n${DECOY}\n</docs>`],
  ['A.svelte', '<p title="<script>">é😀</p>'],
  ['A.svelte', `<p>{"${DECOY}"}</p>`],
  ['A.svelte', '<style>/* <script> */</style>'],
  ['A.svelte', '<svelte:head><script>var top = 1 < 2;</script></svelte:head>'],
  ['A.svelte', '<script module lang="ts">export const n: number = 1;</script>'],
]) {
  test(`${name} beside ${markup}`, () => {
    for (const around of [
      (code) => `${markup}\r\n<script>${code}</script>`,
      (code) => `<script>${code}</script>${markup}`,
    ]) {
      const code = rewrite(around(CODE), name);
      assert.equal(code, around(REWRITTEN));
      assert.match(COMPILERS[name](code), /op\$lt\(/);
      assert.equal(rewrite(around('const below = [9] < [10];'), name), undefined);
    }
  });
}

test("the language of one of Svelte's scripts is that of both", () => {
  const source = `<script module lang="ts"></script><script>${ON} const n: number = f<number>(1); n < 2;</script>`;
  assert.match(COMPILERS['A.svelte'](rewrite(source, 'A.svelte')), /f\(1\);\s+op\$lt\(n, 2\)/);
});

test('a component that Svelte can parse only after a preprocessor', () => {
  const around = (code) =>
    `<style lang="sass">\n// <script>\np\n  color: red\n</style><script>${code}</script>`;
  assert.throws(() => COMPILERS['A.svelte'](around('')));
  assert.equal(rewrite(around(CODE), 'A.svelte'), around(REWRITTEN));
});

test('a misplaced directive is refused at its line', () => {
  for (const name of Object.keys(COMPILERS)) {
    assert.throws(
      () => rewrite("<script>\nimport 'a';\n('use operators');</script>", name),
      /:3:1: .* has no effect/,
    );
  }
});
