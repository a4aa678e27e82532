import * as library from '../../src/index.js';
import { transform } from '../../src/operators/index.js';

/** Runs a function body with the names in `scope`, and with the library behind `require`. */
export function evaluate(body: string, scope: object = {}): unknown {
  return new Function('require', ...Object.keys(scope), body)(() => library, ...Object.values(scope));
}

/** The same, after the transform. */
export function run(body: string, scope: object = {}): unknown {
  const result = transform(body, 'snippet.cjs');
  if (!result) throw new Error('the snippet has no directive');
  return evaluate(result.code, scope);
}
