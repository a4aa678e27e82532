import { expect, test } from 'vitest';
import { MANUAL } from './project.js';
import { evaluate, run } from './run.js';

test("the manual's table of changes is true", () => {
  const rows = [...MANUAL.matchAll(/^\| `(.+)` +\| `(true|false)` +\| `?(\w+)`? +\|$/gm)];
  expect(rows).toHaveLength(8);
  for (const [, expression, native, changed] of rows) {
    expect(String(evaluate(`return ${expression}`))).toBe(native);
    const rewritten = () => String(run(`'use operators'; return ${expression}`));
    if (changed === 'TypeError') expect(rewritten).toThrow(TypeError);
    else expect(rewritten()).toBe(changed);
  }
});
