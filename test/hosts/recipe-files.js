import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const PAGE = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');

/** The block of the recipes that begins with this file's name. */
export function recipeFile(name) {
  const block = [...PAGE.matchAll(/^```\w+\n(.*?)^```$/gms)].find(([, code]) =>
    code.startsWith(`// ${name}\n`),
  );
  assert(block, `the recipes have no ${name}`);
  return block[1];
}

/** The code with one part replaced, for a control that shows why the recipe needs that part. */
export function altered(code, part, replacement) {
  const changed = code.replace(part, replacement);
  assert.notEqual(changed, code, `the recipe has no ${part}`);
  return changed;
}
