// Files, and what must become of each: `import` or `require` (rewritten, and how it gets the library),
// `untouched`, or `refused`.
const ON = "'use operators';";
const USE = 'out([9] < [10]);';

export const SCRIPTS = [
  ['import', 'a.js', `${ON}\n${USE}`],
  ['import', 'a.js', `"use operators"\n${USE}`],
  ['import', 'a.js', `#!/usr/bin/env node\n// A comment.\n'use client';\n${ON}\nimport 'a';\n${USE}`],
  ['import', 'a.js', `import 'a';\n(() => { ${ON} ${USE} })();`],
  ['import', 'a.ts', `namespace N { function f() { ${ON} ${USE} } f(); }`],
  ['import', 'a.js', `new (class { constructor() { ${ON} ${USE} } })();`],

  ['refused', 'a.js', `import 'a';\n${ON}\n${USE}`],
  ['refused', 'a.js', `function f() { g(); ${ON} ${USE} }`],
  ['refused', 'a.js', `('use operators');\n${USE}`],
  ['refused', 'a.js', `${ON}\nimport 'a';\n(("use operators"));\n${USE}`],
  ['refused', 'a.js', `\`use operators\`;\n${USE}`],
  ['refused', 'a.js', `function f() { (\`use operators\`); ${USE} }`],
  ['refused', 'a.js', `{ ${ON} ${USE} }`],
  ['refused', 'a.js', `if (a) ${ON}\n${USE}`],
  ['refused', 'a.js', `switch (a) { case 1: ${ON} ${USE} }`],
  ['refused', 'a.js', `class A { static { ${ON} ${USE} } }`],
  ['refused', 'a.ts', `'use operators' as const;\n${USE}`],
  ['refused', 'a.ts', `namespace N { ${ON} ${USE} }`],
  ['refused', 'a.ts', `${ON}\nexport namespace A.B { ${ON} ${USE} }`],

  ['untouched', 'a.js', USE],
  ['untouched', 'a.js', `// ${ON}\n/* \`use operators\` */\n${USE}`],
  ['untouched', 'a.js', `const name = ${ON} f(\`use operators\`); g(() => 'use operators');\n${USE}`],
  ['untouched', 'a.js', `const sample = \`\n${ON}\n\`;\n${USE}`],
  ['untouched', 'a.js', `tag\`use operators\`;\n${USE}`],
  ['untouched', 'a.jsx', `const p = <p>\n${ON}\n</p>;\n${USE}`],
  ['untouched', 'a.ts', `type Directive = ${ON}\n${USE}`],

  ...[
    ['require', 'a.js', 'Object.assign(exports, { a: 1 });'],
    ['require', 'a.js', "Object.defineProperty(exports, '__esModule', { value: true });"],
    ['require', 'a.js', 'register({ module });'],
    ['require', 'a.js', "require.resolve('a');"],
    ['require', 'a.js', '((exports) => { exports.a = 1; })(exports);'],
    ['require', 'a.js', 'for (const module of []) f(module);\nmodule.exports = 1;'],
    ['require', 'a.js', 'const { a = exports } = {};'],
    ['require', 'a.js', 'module.exports = async () => await 1;'],
    ['require', 'a.ts', "import type { A } from 'a';\nmodule.exports = 1 as A;"],
    ['require', 'a.ts', "import { type A } from 'a';\nmodule.exports = 1 as A;"],
    ['require', 'a.ts', "import { A } from 'a';\nmodule.exports = (a: A) => a;"],
    [
      'require',
      'a.ts',
      "export interface A {}\nexport type B = 1;\nexport type { C } from 'a';\nexports.a = 1;",
    ],
    ['require', 'a.ts', 'declare const module: { exports: unknown };\nmodule.exports = 1;'],
    ['require', 'a.ts', "import a = require('a');\nexport = a;"],
    ['require', 'a.js', 'var exports = exports || {};\nexports.a = 1;'],
    ['require', 'a.js', 'module.exports = class { #module = 1; };'],
    ['require', 'a.ts', 'enum Kind { module }\nmodule.exports = Kind;'],
    ['require', 'a.ts', 'function f(module: string): void;\nfunction f() {}\nmodule.exports = f;'],
    ['require', 'a.ts', 'abstract class A { abstract load(module: string): void; }\nmodule.exports = A;'],
    ['import', 'a.jsx', 'f(<module exports="a" require />);'],
    ['import', 'a.js', 'function f() { { var module = 1; } return module; }'],
    ['import', 'a.ts', 'class A { [module: string]: 1; }'],
    ['import', 'a.js', 'f({ exports: 1, module() {} }, f.require);'],
    ['import', 'a.js', '[].map((module) => module.id);'],
    ['import', 'a.js', 'const { exports } = f;\nexports.run?.();'],
    ['import', 'a.js', "function require() {}\nrequire('a');"],
    ['import', 'a.js', "f(typeof module === 'undefined');"],
    ['import', 'a.js', "import a from 'a';\nf(module.hot);"],
    ['import', 'a.js', 'f(import.meta.url, module.hot);'],
    ['import', 'a.js', "await require('a');"],
    ['import', 'a.ts', "import type { A } from 'a';\nf(1 as A);"],
    ['import', 'a.ts', "import { A } from 'a';\nf(A as A, module.hot);"],
    ['import', 'a.ts', 'export {};\nf(module.hot);'],
  ].map(([verdict, name, code]) => [verdict, name, `${ON}\n${code}\n${USE}`]),
];

/** What a transform has made of a file. It gives its code, or nothing if it changed nothing. */
export function verdictOf(rewrite) {
  let code;
  try {
    code = rewrite();
  } catch (error) {
    if (error.message.includes("'use operators' has no effect here")) return 'refused';
    throw error;
  }
  if (!code) return 'untouched';
  if (code.includes('[9] < [10]')) return 'native';
  return /require\(.pyfunctools.\)/.test(code) ? 'require' : /from .pyfunctools./.test(code) && 'import';
}
