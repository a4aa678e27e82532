// For the hosts whose plugins read the file themselves: esbuild and Bun.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { decode } from './decode.js';
import { formatForBundlers } from './format.js';
import { rewriteWithMap } from './source-maps.js';

export interface LoadPlugin {
  name: string;
  setup(build: object): void;
}

export function readRewritten(path: string, language?: string): string | undefined {
  // Another plugin may have made the path up, or named a folder, to load it itself.
  if (!existsSync(path) || !statSync(path).isFile()) return undefined;
  return rewriteWithMap(decode(readFileSync(path)), path, formatForBundlers, language);
}
