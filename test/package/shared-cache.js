// `sharedCache` where a module cannot be loaded on demand, against a real server.
import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { promisify } from 'node:util';
import { tsImport } from 'tsx/esm/api';
import webpack from 'webpack';
import { tool } from '../../tools/install.js';
import { emptyProject, REPOSITORY } from './consumer.js';

const { startServer } = await tsImport('../redis/server.ts', import.meta.url);

export function checkSharedCache({ root, run }) {
  const client = join(REPOSITORY, 'node_modules/redis');
  let server;
  before(async () => {
    server = await startServer();
  });
  after(() => server.stop());
  const roundTrip = (name) => `require('./round-trip.cjs')('${server.url}', '${name}')`;

  test('under CommonJS Jest', () => {
    const code = `test('a round trip', () => expect(${roundTrip('jest')}).resolves.toBe(7), 30_000);`;
    writeFileSync(join(root, 'redis.test.cjs'), code);
    const config = { moduleNameMapper: { '^redis$': client }, testRegex: 'redis.test.cjs', transform: {} };
    return run(tool('.bin/jest'), '--no-watchman', '--config', JSON.stringify(config));
  });

  test("from webpack's main.js alone", async () => {
    writeFileSync(join(root, 'bundled.cjs'), `${roundTrip('webpack')}.then(console.log);`);
    const stats = await promisify(webpack)({
      context: root,
      entry: './bundled.cjs',
      mode: 'none',
      target: 'node',
      externals: { redis: `commonjs ${client}` },
      output: { path: join(root, 'bundle') },
    });
    assert.equal(stats.toString('errors-warnings'), 'webpack compiled successfully');
    const elsewhere = emptyProject();
    cpSync(join(root, 'bundle/main.js'), join(elsewhere.root, 'main.js'));
    assert.equal(await elsewhere.run(process.execPath, 'main.js'), '7\n');
  });
}
