import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { hostFile, hostProject, outputsServedBy } from './host-project.js';

const NEXT = hostFile('next/dist/bin/next');

test('Next.js on Turbopack: a server component, a client component and a route', async (t) => {
  const project = hostProject(t, { fixture: 'next' });
  const rename = (...names) => renameSync(...names.map((name) => join(project.root, name)));
  project.followManual('next.config.js');
  rename('next.config.js', 'manual.js');
  // By default a build asks the registry about upgrades.
  project.write({
    'next.config.js': `import config from './manual.js';
      export default { ...config, experimental: { agentUpgrade: false } };`,
  });
  // Or Next.js would spend most of its time on checking types.
  rename('tsconfig.json', 'jsconfig.json');
  assert.match((await project.node(NEXT, 'build')).stdout, /Turbopack/);
  const outputs = await outputsServedBy(
    project,
    [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'],
    3,
  );
  assert.deepEqual(outputs, { server: 'true', client: 'true', route: 'true' });
});
