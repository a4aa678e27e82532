// A test runner has frames and a stack size of its own, so each case runs the build in a fresh process.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

function printedBy(code) {
  const program = `import { cache, decorate, lruCache } from 'pyfunctools';\n${code}`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }).trim();
}

test('fib(1500) is the number', () => {
  let [current, next] = [0n, 1n];
  for (let n = 0; n < 1500; n++) [current, next] = [next, current + next];
  const code = `
    const fib = cache((n) => (n < 2 ? BigInt(n) : fib(n - 1) + fib(n - 2)));
    console.log(String(fib(1500)));`;
  expect(printedBy(code)).toBe(String(current));
});

const chain = (options) => `
  const down = lruCache((n) => (n === 0 ? 0 : down(n - 1) + 1), ${options});
  console.log(String(down(3000)));`;

test.each(
  Object.entries({
    'one integer': chain('{}'),
    key: chain('{ key: (n) => ({ n }) }'),
    scope: chain('{ scope: () => globalThis }'),
    'every policy': chain(
      '{ ttlMs: () => 1e6, staleMs: 1, pendingTtlMs: 1e6, maxWeight: 9, weigh: () => 1, onEvict() {}, isolate: true }',
    ),
    'two integers': `
      const down = cache((n, step) => (n === 0 ? 0 : down(n - step, step) + 1));
      console.log(String(down(3000, 1)));`,
    'a string': `
      const down = cache((text) => (text === '' ? 0 : down(text.slice(1)) + 1));
      console.log(String(down('a'.repeat(3000))));`,
    'three arguments, one an object': `
      const down = cache(({ n }, a, b) => (n === 0 ? 0 : down({ n: n - 1 }, a, b) + 1));
      console.log(String(down({ n: 3000 }, 'a', 0.5)));`,
    'a method': `
      class Stairs {
        down(n) { return n === 0 ? 0 : this.down(n - 1) + 1; }
      }
      decorate(Stairs, { down: cache });
      console.log(String(new Stairs().down(3000)));`,
  }),
)('a recursion goes 3,000 deep with %s', (_, code) => {
  expect(printedBy(code)).toBe('3000');
});
