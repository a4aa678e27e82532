import type { LoadFnOutput, LoadHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import { decode } from './decode.js';
import { SCRIPT_EXTENSION } from './file-names.js';
import { type ChooseFormat, formatForBundlers } from './format.js';
import { rewriteWithMap } from './source-maps.js';

/** The result of a `load` hook, rewritten if it is a script with the directive. */
export function rewriteLoaded(url: string, context: LoadHookContext, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  const isDeno = Boolean(process.versions.deno);
  // Deno names no format, and takes a file for a module unless it shows otherwise.
  const isScript = isDeno ? SCRIPT_EXTENSION.test(url) : /^(module|commonjs)/.test(format ?? '');
  if (context.importAttributes?.type) return loaded;
  if (!source || !url.startsWith('file:') || !isScript) return loaded;
  const chooseFormat = isDeno ? formatForBundlers : formatForNode(format);
  const rewritten = rewriteWithMap(decode(source), fileURLToPath(url), chooseFormat);
  return rewritten ? { ...loaded, source: rewritten } : loaded;
}

/** `format` is Node's own, such as `'module-typescript'`. Where Node has none yet, the syntax decides. */
export function formatForNode(format?: string | null): ChooseFormat {
  return ({ hasModuleSyntax }) => {
    if (format?.startsWith('commonjs')) return 'commonjs';
    return format?.startsWith('module') || hasModuleSyntax ? 'module' : 'commonjs';
  };
}
