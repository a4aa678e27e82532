// A bundler hands its plugins everything that it loads: code, but also styles, text and other plugins' output.
import { scriptsIn } from './components.js';
import { DIRECTIVE, mayHaveDirective, seemsToHaveDirective } from './directive.js';
import { COMPONENT_EXTENSION, DATA_QUERY, NO_EXTENSION, SCRIPT_EXTENSION } from './file-names.js';
import { formatForBundlers } from './format.js';
import { type Rewritten, rewrite } from './rewrite.js';
import { SourceFile } from './source-file.js';
import { isLoneString } from './syntax.js';
import { walk } from './walk.js';

/** Rewrites a module if it is code with the directive. `id` is its path and query. */
export function rewriteModule(code: string, id: string, language?: string): Rewritten | null {
  if (!mayHaveDirective(code) || DATA_QUERY.test(id)) return null;
  if (COMPONENT_EXTENSION.test(id)) return rewriteComponent(code, id);
  const isScript = SCRIPT_EXTENSION.test(id) || NO_EXTENSION.test(id);
  return isScript ? rewrite(code, id, formatForBundlers, language) : null;
}

function rewriteComponent(code: string, id: string): Rewritten | null {
  if (scriptsIn(code, id).length) return rewrite(code, id, formatForBundlers);
  // With a query it is a script on its own, such as Vite takes out to scan for dependencies.
  if (id.includes('?') || !isScriptWithDirective(code, id)) return null;
  // A compiler mixes the script with the markup, so what the directive covered is lost.
  const remedy = "run pyfunctools' plugin or loader before the one for Vue or Svelte";
  throw new Error(`${id}: '${DIRECTIVE}' cannot work in a component that is already compiled; ${remedy}`);
}

/** The alternative is a component that is all markup. */
function isScriptWithDirective(code: string, id: string): boolean {
  if (!seemsToHaveDirective(code)) return false;
  const file = new SourceFile(code, id, 'ts');
  try {
    const program = file.parse();
    return (
      !!program && [...walk(program, file.visitorKeys)].some(({ node }) => isLoneString(node, DIRECTIVE))
    );
  } catch {
    return false;
  }
}
