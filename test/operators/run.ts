import { createRequire } from 'node:module';
import * as library from '../../src/index.js';
import plugin from '../../src/operators/babel.js';
import { transform } from '../../src/operators/index.js';

/** Runs a function body with the names in `scope`, and with the library behind `require`. */
export function evaluate(body: string, scope: object = {}): unknown {
  return new Function('require', ...Object.keys(scope), body)(() => library, ...Object.values(scope));
}

/** The same, after the transform. */
export function run(body: string, scope: object = {}): unknown {
  const code = rewritten(body);
  if (!code) throw new Error('the snippet has no directive');
  return evaluate(code, scope);
}

/** `npm run test:hosts` names a Babel, to hold the plugin to the same tests. */
function rewritten(body: string): string | undefined {
  const babel = process.env.OPERATORS_BY_BABEL;
  if (!babel) return transform(body, 'snippet.cjs')?.code;
  const parserOpts = { allowReturnOutsideFunction: true };
  const options = { plugins: [plugin], sourceType: 'script', configFile: false, parserOpts };
  return createRequire(import.meta.url)(babel).transformSync(body, options).code;
}
