// Writes the report of the public API into api/, from the build. With --check, it fails if that would change it.
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { tool } from '../tools/install.js';

const { Extractor, ExtractorConfig } = createRequire(import.meta.url)(tool('@microsoft/api-extractor'));
const checking = process.argv.includes('--check');
mkdirSync('api', { recursive: true });

/** API Extractor cannot follow the `import … = require(…)` that these entries' own declarations are. */
const FUNCTIONS = ['loader', 'babel'];

for (const name of ['index', 'mini', 'testing', 'operators', 'redis', ...FUNCTIONS]) {
  const entry = resolve(FUNCTIONS.includes(name) ? `dist/types/operators/${name}.d.ts` : `dist/${name}.d.ts`);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [entry],
          compilerOptions: { strict: true, module: 'nodenext', types: [] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.scratch/api'),
        // A type that is not exported still shapes those that are.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: { logLevel: 'none' } } },
    },
  });
  const { succeeded, apiReportChanged } = Extractor.invoke(config, {
    localBuild: !checking,
    printApiReportDiff: checking,
  });
  if (checking && apiReportChanged)
    console.error(`The API of '${name}' has changed. If that is meant: npm run api`);
  if (!succeeded) process.exitCode = 1;
}
