// The programs that came with each release, on today's build.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { tsImport } from 'tsx/esm/api';
import { tool } from '../../tools/install.js';
import { RELEASES, released } from '../../tools/released.js';
import { REPOSITORY, upgraded } from './upgraded.js';

const { startServer } = await tsImport('../redis/server.ts', import.meta.url);

const CONSUMERS = 'test/package/fixture/*.?ts';
const VITEST = join(REPOSITORY, 'node_modules/vitest/vitest.mjs');

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

/** A folder's runner of examples. It finds them, and later runs them, in the working directory. */
function runnerIn(folder) {
  process.chdir(folder);
  const { href } = pathToFileURL(join(folder, 'test/manual/examples.ts'));
  return tsImport(href, { parentURL: import.meta.url, tsconfig: false });
}

function assertNone(examples, problems) {
  assert.equal(problems.length, examples.length);
  const described = examples.flatMap(({ place }, i) =>
    problems[i]?.length ? `${place}: ${problems[i]}` : [],
  );
  assert.deepEqual(described, []);
}

function assertCompiles(tsc, include, exclude = []) {
  const config = {
    extends: './tsconfig.type-tests.json',
    include,
    exclude: ['**/*.test.ts', ...exclude],
    compilerOptions: { verbatimModuleSyntax: false },
  };
  writeFileSync('tsconfig.all.json', JSON.stringify(config));
  const { stdout, stderr } = node(tsc, '-p', 'tsconfig.all.json');
  // Types may come to accept what they once refused. Today's own type tests hold the rejections.
  assert.equal(stdout.replace(/^.*Unused '@ts-expect-error'.*\r?\n/gm, '') + stderr, '');
}

/** NestJS needs the older decorators. The first release has no page on frameworks, and so no group. */
function byDecorators(examples) {
  const usesNest = ({ code }) => code.includes('@nestjs/');
  return [
    ['NestJS', examples.filter(usesNest), { experimentalDecorators: true, emitDecoratorMetadata: true }],
    ['other framework', examples.filter((example) => !usesNest(example)), {}],
  ].filter(([, group]) => group.length > 0);
}

for (const commit of RELEASES) {
  const folder = upgraded(commit);
  const then = await runnerIn(released(commit));
  const now = await runnerIn(folder);
  const withFrameworks = then.EXAMPLES.filter((example) => then.needsFrameworks?.(example));
  const examples = then.EXAMPLES.filter((example) => !withFrameworks.includes(example));

  await describe(`the release ${commit}`, () => {
    test('its manual and hover examples compile', async () =>
      assertNone(examples, await now.typeErrors(examples)));

    test('they give their stated results', async (t) => {
      const server = await startServer();
      t.after(() => server.stop());
      assert(examples.length > 80);
      assertNone(examples, await now.failures(examples, { REDIS_URL: server.url }));
    });

    test('so do those that its own transform rewrote', async () => {
      const rewritten = examples.filter(({ code }) => code.includes("'use operators'"));
      assert(rewritten.length > 2);
      assertNone(rewritten, await then.failures(rewritten));
    });

    for (const [name, group, compilerOptions] of byDecorators(withFrameworks)) {
      test(`its ${name} examples compile, and give their stated results`, async () => {
        const { NODE_MODULES } = await import('../../tools/frameworks/packages.js');
        const setting = { packages: NODE_MODULES, compilerOptions };
        assertNone(group, await now.typeErrors(group, setting));
        assertNone(group, await now.failures(group, {}, setting));
      });
    }

    test('its type tests and example programs compile', () =>
      assertCompiles(join(REPOSITORY, 'node_modules/typescript/bin/tsc'), ['src', 'examples', CONSUMERS]));

    // The Redis clients' own types need a later compiler.
    test('its type tests compile on the oldest compiler', () =>
      assertCompiles(tool('typescript-oldest/bin/tsc'), ['src', CONSUMERS], ['src/redis']));

    test('its example programs and decorated classes pass their tests', () => {
      writeFileSync('vitest.config.js', 'export default { test: { testTimeout: 60_000 } };');
      const { status, stdout, stderr } = node(VITEST, 'run', 'examples/', 'test/decorators/');
      assert.equal(status, 0, stdout + stderr);
    });
  });
}
