import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { inlineSourceMap } from './inline-source-map.js';
import { rewrite } from './rewrite.js';

/** The result of a `load` hook, rewritten if it is a script with the directive. */
export function rewriteLoaded(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  if (!source || !url.startsWith('file:') || !/^(module|commonjs)/.test(format ?? '')) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  const rewritten = rewriteForNode(code, fileURLToPath(url), format);
  return rewritten ? { ...loaded, source: rewritten } : loaded;
}

/** `format` is Node's own, such as `'module-typescript'`. Where Node has none yet, the syntax decides. */
export function rewriteForNode(code: string, path: string, format?: string | null): string | undefined {
  const rewritten = rewrite(code, path, ({ hasModuleSyntax }) => {
    if (format?.startsWith('commonjs')) return 'commonjs';
    return format?.startsWith('module') || hasModuleSyntax ? 'module' : 'commonjs';
  });
  return rewritten ? `${rewritten.code}\n${inlineSourceMap(rewritten, path)}` : undefined;
}
