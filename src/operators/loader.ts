import { SourceMap as EarlierMap, type SourceMapPayload } from 'node:module';
import { pathToFileURL } from 'node:url';
import { SourceMap } from 'magic-string';
import { formatForBundlers } from './format.js';
import { isRewritable, rewrite } from './rewrite.js';
import { chain, ownMap } from './source-maps.js';

/**
 * The webpack-style loader that makes `'use operators'` work in Turbopack. Give it by name:
 * `loaders: ['pyfunctools/loader']`.
 */
export default function operators(
  this: {
    resourcePath: string;
    callback(error: null, code: string, map?: object | string, meta?: object): void;
  },
  code: string,
  earlierMap?: object | string,
  meta?: object,
): void {
  if (typeof this?.callback !== 'function') {
    throw new TypeError(
      "pyfunctools/loader is for a bundler to call; name it: loaders: ['pyfunctools/loader']",
    );
  }
  const path = this.resourcePath;
  const rewritten = isRewritable(code, path) ? rewrite(code, path, formatForBundlers) : null;
  if (!rewritten) {
    this.callback(null, code, earlierMap, meta);
    return;
  }
  const map = earlierMap
    ? chain(rewritten.mappings, parseMap(earlierMap), pathToFileURL(path))
    : ownMap(rewritten, path);
  this.callback(null, rewritten.code, { ...new SourceMap(map) });
}

function parseMap(map: object | string): EarlierMap {
  return new EarlierMap(typeof map === 'string' ? JSON.parse(map) : (map as SourceMapPayload));
}
