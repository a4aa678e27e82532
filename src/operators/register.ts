// `node --import pyfunctools/register`: rewrites each file as Node loads it.
import Module from 'node:module';
import { rewriteForNode, rewriteLoaded } from './node-loading.js';
import { checkPeers } from './peers.js';

type Load = (url: string, context: object) => Module.LoadFnOutput;

/** The parts of `node:module` that the types of Node 20 lack. */
const loader = Module as unknown as {
  registerHooks?(hooks: { load(url: string, context: object, next: Load): Module.LoadFnOutput }): void;
  prototype: { _compile(code: string, filename: string, format?: string): unknown };
};

checkPeers();
process.setSourceMapsEnabled(true);

if (loader.registerHooks && hooksCanBeMixed()) {
  loader.registerHooks({ load: (url, context, next) => rewriteLoaded(url, next(url, context)) });
} else {
  Module.register('./register-thread.js', import.meta.url);
}

// Hooks do not see what `require` loads on Node 20, nor on any Node what tsx compiles for it.
const compile = loader.prototype._compile;
loader.prototype._compile = function (code, filename, ...rest) {
  return compile.call(this, rewriteForNode(code, filename, rest[0]) ?? code, filename, ...rest);
};

/** Earlier releases break on CommonJS when in-thread hooks meet another tool's off-thread hooks. */
function hooksCanBeMixed(): boolean {
  const [major, minor, patch] = process.versions.node.split('.').map(Number);
  const [fixedMinor, fixedPatch] = { 22: [22, 3], 24: [11, 1], 25: [1, 0] }[major] ?? [Infinity, 0];
  return major > 25 || minor > fixedMinor || (minor === fixedMinor && patch >= fixedPatch);
}
