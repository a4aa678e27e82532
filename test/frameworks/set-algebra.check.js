// The algebra of ValueSet beside that of the real Set, which Node 20 lacks.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { runtimePath } from '../../tools/runtimes.js';

test('ValueSet makes the calls, and gives the answers, of the Set of Node 24', () => {
  const script = fileURLToPath(new URL('set-algebra.js', import.meta.url));
  const printed = execFileSync(runtimePath('node-24'), [script], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  const { count, differences } = JSON.parse(printed);
  assert(count > 10_000);
  assert.deepEqual(differences.slice(0, 5), []);
});
