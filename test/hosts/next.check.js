import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkAssets, DATA_FILES, LINKS, TEXT } from '../operators/data-files.js';
import { MANUAL } from '../operators/project.js';
import { hostFile, hostProject, outputsServedBy } from './host-project.js';

const NEXT = hostFile('next/dist/bin/next');
const [NOT_ASSETS] = /\{ not: \{ path: .*? \} \}/.exec(MANUAL);

test('Next.js on Turbopack: a server component, a client component and a route', async (t) => {
  const project = hostProject(t, { fixture: 'next' });
  const rename = (...names) => renameSync(...names.map((name) => join(project.root, name)));
  project.followManual('next.config.js');
  rename('next.config.js', 'manual.js');
  // By default a build asks the registry about upgrades.
  project.write({
    'next.config.js': `import config from './manual.js';
      const [[scripts, rule]] = Object.entries(config.turbopack.rules);
      const condition = { all: [${NOT_ASSETS}, rule.condition] };
      const rules = { [scripts]: { ...rule, condition }, '*': { condition: { query: '?raw' }, type: 'text' } };
      export default { ...config, turbopack: { rules }, experimental: { agentUpgrade: false } };`,
    ...Object.fromEntries(Object.entries(DATA_FILES).map(([name, bytes]) => [`assets/${name}`, bytes])),
    'assets/links.js': LINKS,
    'text.js': TEXT,
    // The mention sends it through the loader, which hands back its bytes.
    'data.js':
      "import './assets/links.js'; // No 'use operators'.\nexport { default as text } from './text.js?raw';",
  });
  // Or Next.js would spend most of its time on checking types.
  rename('tsconfig.json', 'jsconfig.json');
  assert.match((await project.node(NEXT, 'build')).stdout, /Turbopack/);
  const outputs = await outputsServedBy(
    project,
    [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'],
    4,
  );
  assert.deepEqual(outputs, { server: 'true', client: 'true', route: 'true', text: JSON.stringify(TEXT) });
  checkAssets(project, '.next');
});
