import { pathToFileURL } from 'node:url';
import { SourceMap } from 'magic-string';
import { rewriteModule } from './bundled-module.js';
import { decode } from './decode.js';
import { chain } from './earlier-map.js';
import { DATA_QUERY } from './file-names.js';
import { ownMap } from './source-maps.js';

/** What webpack and its kin tell a loader of the module's fate. */
interface Request {
  resourceQuery?: string;
  loaders?: { path?: string }[];
  _module?: { type?: string };
}

/** The loaders that did the work of asset modules before webpack had those. */
const ASSET_LOADER = /[\\/](?:raw|file|url)-loader[\\/]/;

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
  const rewritten = isAsset(this as Request) ? null : rewriteModule(decode(code), path);
  if (!rewritten) {
    // webpack drops a map that comes with bytes.
    this.callback(null, earlierMap ? code.toString() : code, earlierMap, meta);
    return;
  }
  const map = earlierMap
    ? chain(rewritten.mappings, parseMap(earlierMap), pathToFileURL(path))
    : ownMap(rewritten, path);
  this.callback(null, rewritten.code, { ...new SourceMap(map) });
}

// So `code` arrives as a Buffer, and what is not ours goes back undecoded: a video, too, may be named `.ts`.
Object.assign(operators, { raw: true });

function isAsset({ resourceQuery = '', loaders = [], _module }: Request): boolean {
  if (_module?.type?.startsWith('asset') || DATA_QUERY.test(resourceQuery)) return true;
  return loaders.some(({ path = '' }) => ASSET_LOADER.test(path));
}

function parseMap(map: object | string): object {
  return typeof map === 'string' ? JSON.parse(map) : map;
}
