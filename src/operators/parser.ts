// The optional peers load on first use, so that a missing one is reported with its remedy.
import { createRequire } from 'node:module';

interface Peers {
  'magic-string': typeof import('magic-string');
  'oxc-parser': typeof import('oxc-parser');
  unplugin: typeof import('unplugin');
}

const require = createRequire(import.meta.url);

/** Throws one error for all that is missing: the transform's own peers, and any `others`. */
export function checkPeers(...others: (keyof Peers)[]): void {
  const missing = ['oxc-parser', 'magic-string', ...others].filter((name) => !isInstalled(name));
  if (!missing.length) return;
  throw new Error(
    `'use operators' needs packages that are not installed; run: npm install --save-dev ${missing.join(' ')}`,
  );
}

export function peer<Name extends keyof Peers>(name: Name): Peers[Name] {
  try {
    return require(name);
  } catch (cause) {
    checkPeers();
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw cause;
    throw new Error(`'use operators' cannot load ${name} on Node ${process.version}; use 20.19+ or 22.12+`, {
      cause,
    });
  }
}

function isInstalled(name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
  }
}
