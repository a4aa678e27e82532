import { wrongType } from '../support/errors.js';
import { hasMisreadDirective } from './directive.js';
import { formatForBundlers } from './format.js';
import { rewrite } from './rewrite.js';
import { resultOf } from './source-maps.js';
import type { TransformResult } from './types.js';

/**
 * Rewrites the comparisons under `'use operators'` in one file, for a host that has no plugin here.
 * The extension of `filename` tells the language; types, JSX and markup stay in place. A file without the
 * directive gives `null`, and a syntax error names the file and line.
 *
 * @example
 * ```ts
 * transform("'use operators'; export const early = a < b;", 'early.ts')?.map.sources; // => ['early.ts']
 * transform('export const early = a < b;', 'early.ts'); // => null
 * ```
 */
export function transform(code: string, filename: string): TransformResult | null {
  if (typeof code !== 'string') throw wrongType('transform', 'code', 'a string', code);
  if (typeof filename !== 'string') throw wrongType('transform', 'filename', 'a string', filename);
  if (hasMisreadDirective(code)) {
    throw new SyntaxError(`transform: ${filename} is in UTF-16 but was read as UTF-8; save it as UTF-8`);
  }
  const rewritten = rewrite(code, filename, formatForBundlers);
  return rewritten && resultOf(rewritten, filename);
}
