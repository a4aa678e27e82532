// Real installs into projects that have other versions of what we use, or once asked for.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { install } from '../../tools/install.js';
import { emptyProject } from './consumer.js';

const OLDEST_PARSER = '0.99.0';
const NEIGHBOURS = { devalue: '^5.0.0', 'magic-string': '^0.30.0', 'oxc-parser': OLDEST_PARSER };
const REGISTERED = ['--import', 'pyfunctools/register', 'operators.mjs'];

const pnpmFolder = new URL('../../tools/pnpm/', import.meta.url);
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** For each, its program and flags, and what it has installed: each package's place and version. */
const INSTALLERS = {
  npm: {
    command: ['npm', 'install', '--prefer-offline', '--strict-peer-deps'],
    installed: (root) =>
      Object.entries(readJson(root, 'node_modules/.package-lock.json').packages).map(
        ([place, { version }]) => `${place}@${version}`,
      ),
  },
  pnpm: {
    command: [
      fileURLToPath(new URL('node_modules/.bin/pnpm', pnpmFolder)),
      'add',
      '--prefer-offline',
      '--strict-peer-dependencies',
    ],
    installed: (root) => readdirSync(join(root, 'node_modules/.pnpm')).filter((name) => name.includes('@')),
  },
};

/** What to install so that the project has `packages`: themselves, or a framework that depends on them. */
const ROUTES = {
  directly: (_, packages) => Object.entries(packages).map((entry) => entry.join('@')),
  async 'through a framework'({ root, run }, dependencies) {
    mkdirSync(join(root, 'framework'));
    const manifest = { name: 'framework', version: '1.0.0', dependencies };
    writeFileSync(join(root, 'framework/package.json'), JSON.stringify(manifest));
    return [`./${(await run('npm', 'pack', '--silent', './framework')).trim()}`];
  },
};

export function checkNeighbours(tarball) {
  install(pnpmFolder);
  for (const [installer, { command, installed }] of Object.entries(INSTALLERS)) {
    for (const [route, unplugin] of [
      ['directly', '^1.0.0'],
      ['through a framework', '^2.0.0'],
    ]) {
      test(`${installer} moves nothing, with unplugin ${unplugin} and the others ${route}`, async () => {
        const project = emptyProject();
        const { root, run } = project;
        await run(...command, ...(await ROUTES[route](project, { ...NEIGHBOURS, unplugin })));
        const before = installed(root);
        assert(before.some((name) => name.includes(`oxc-parser@${OLDEST_PARSER}`)));

        await run(...command, tarball);
        assert.deepEqual(
          installed(root).filter((name) => !name.includes('pyfunctools')),
          before,
        );
        assert.equal(await run(process.execPath, ...REGISTERED), 'passed\n');
      });
    }
  }

  test('a parser that is too old installs, and is refused only when it is needed', async () => {
    const { run } = emptyProject();
    await run(...INSTALLERS.npm.command, 'oxc-parser@0.50.0', tarball);
    assert.equal(await run(process.execPath, 'import.mjs'), 'passed\n');
    await assert.rejects(run(process.execPath, ...REGISTERED), /npm install --save-dev oxc-parser@latest/);
  });
}
