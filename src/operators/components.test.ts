import { expect, test } from 'vitest';
import { rewriteModule } from './bundled-module.js';
import { transform } from './transform.js';

const ON = "'use operators';";
const IMPORT = ";import { lt as op$lt } from 'pyfunctools';";

test.each([
  '<script>',
  '<script setup lang=ts>',
  `<p title="<script>">{'<style>'}</p><style>/* <script> */</style><script>`,
  `<script lang="ts" generic="T extends Array<'>'>">`,
  `<!-- <script>${ON} c < d</script> -->\n<script src="a.js" /><p>é😀</p><script>`,
])('only the script after %j changes', (opening) => {
  const markup = '</script>\n<p>{a < b}</p>';
  expect(transform(`${opening}${ON} a < b${markup}`, 'A.svelte')?.code).toBe(
    `${opening}${IMPORT} op$lt(a , b)${markup}`,
  );
});

test('each script has its own directive, and its own names', () => {
  const script = (code: string) => `<script>${code}</script>`;
  const { code } = transform([ON, '', ON].map((top) => script(`${top} a < b`)).join(''), 'A.vue') ?? {};
  const renamed = `${IMPORT} op$lt(a , b)`.replaceAll('op$', 'op$_');
  expect(code).toBe([`${IMPORT} op$lt(a , b)`, ' a < b', renamed].map(script).join(''));
});

test('a name in the markup is not taken', () => {
  expect(transform(`<script>${ON} a < b</script>{op$lt}`, 'A.svelte')?.code).toContain('op$_lt(a , b)');
});

test('a mention in the markup is no directive', () => {
  expect(transform(`<script>a < b</script><p>${ON}</p>`, 'A.vue')).toBeNull();
  expect(rewriteModule(`<p>${ON}</p>`, 'A.vue')).toBeNull();
});

test("an error has the component's own line", () => {
  const source = `<template>\n</template>\n<script>\nimport 'a';\n  ${ON}</script>`;
  expect(() => transform(source, 'A.vue')).toThrow("A.vue:5:3: 'use operators' has no effect");
});

test("a script that a host has taken out may keep the component's name", () => {
  expect(transform(`${ON} a < b`, 'A.vue')?.code).toContain('op$lt1(a , b)');
});

test.each([
  ['A.vue', true],
  ['A.svelte?v=1f', true],
  ['A.vue?raw', false],
  ['A.vue?t=1&url', false],
  ['A.vue?vue&type=template&lang.html', false],
  ['A.svelte?svelte&type=style&lang.css', false],
  ['A.html', false],
])('a bundler hands over %s: %s', (id, expected) => {
  expect(rewriteModule(`<script>${ON}</script>`, id) !== null).toBe(expected);
});

test('a component that is already compiled is refused', () => {
  for (const compiled of [`export default function A() { start(); ${ON} }`, `${ON} export default {};`]) {
    expect(() => rewriteModule(compiled, 'A.svelte')).toThrow('before the one for Vue or Svelte');
  }
  expect(rewriteModule(`{#if a}\n${ON}\n{/if}`, 'A.svelte')).toBeNull();
  expect(rewriteModule(`<pre>\n${ON}\n</pre>`, 'A.svelte')).toBeNull();
});

test('a mention of a style hides no script', () => {
  const component = `<p title="a <style>" /><script>${ON} a < b</script><style></style>`;
  expect(rewriteModule(component, 'A.svelte')?.code).toContain('op$lt(a , b)');
});

test('where the scan goes wrong, the directive is not lost in silence', () => {
  expect(() => transform(`<p title="a <script>" /><script>${ON} a < b</script>`, 'A.svelte')).toThrow(
    SyntaxError,
  );
});
