// `node --import pyfunctools/register`: rewrites each file as the runtime loads it.
import Module from 'node:module';
import { bunPlugin } from './bun-plugin.js';
import type { LoadPlugin } from './load-file.js';
import { formatForNode, rewriteLoaded } from './node-loading.js';
import { parser } from './parser.js';
import { rewriteWithMap } from './source-maps.js';

declare const Bun: { plugin(plugin: LoadPlugin): void };

type Load = (url: string, context: Module.LoadHookContext) => Module.LoadFnOutput;

/** The parts of `node:module` that the types of Node 20 lack. */
const loader = Module as unknown as {
  registerHooks?(hooks: {
    load(url: string, context: Module.LoadHookContext, next: Load): Module.LoadFnOutput;
  }): void;
  prototype: { _compile(code: string, filename: string, format?: string): unknown };
};

// Before any hook is in place, so that the parser's own files pass through none.
parser();

if (process.versions.bun) {
  Bun.plugin(bunPlugin());
} else {
  process.setSourceMapsEnabled(true);
  hookImport();
  hookRequire();
}

function hookImport(): void {
  if (loader.registerHooks && (process.versions.deno || hooksCanBeMixed())) {
    loader.registerHooks({ load: (url, context, next) => rewriteLoaded(url, context, next(url, context)) });
  } else if (process.versions.deno) {
    const remedy = "use Deno 2.9 or later, or build with a plugin from 'pyfunctools/operators'";
    throw new Error(`pyfunctools/register cannot rewrite files on Deno ${process.versions.deno}; ${remedy}`);
  } else {
    Module.register('./register-thread.js', import.meta.url);
  }
}

/** Hooks do not see what `require` loads on Node 20, nor on any Node what tsx compiles for it. */
function hookRequire(): void {
  const compile = loader.prototype._compile;
  loader.prototype._compile = function (code, filename, ...rest) {
    const rewritten = rewriteWithMap(code, filename, formatForNode(rest[0]));
    return compile.call(this, rewritten ?? code, filename, ...rest);
  };
}

/** Earlier releases break on CommonJS when in-thread hooks meet another tool's off-thread hooks. */
function hooksCanBeMixed(): boolean {
  const [major, minor, patch] = process.versions.node.split('.').map(Number);
  const [fixedMinor, fixedPatch] = { 22: [22, 3], 24: [11, 1], 25: [1, 0] }[major] ?? [Infinity, 0];
  return major > 25 || minor > fixedMinor || (minor === fixedMinor && patch >= fixedPatch);
}
