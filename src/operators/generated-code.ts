// The text that is added to a file. Each comparison gets a helper of its own, because engines keep type
// feedback by function: one shared `lt` sees every class in the program, and can inline no hook.
// Users may publish this code, so all that it imports must stay in the main entry for good.
import type { Format } from './format.js';
import type { Site, Survey } from './survey.js';
import { type Body, type ComparisonSymbol, FUNCTIONS } from './syntax.js';

/** What goes around and between the operands of one comparison. */
export interface Form {
  open: string;
  between: string;
  close: string;
}

/** Names and writes the additions to one file. */
export class GeneratedCode {
  /** One line each. They are function declarations, so they work even when an import cycle calls early. */
  readonly helpers: string[] = [];
  readonly #imported = new Set<string>();
  readonly #variables = new Map<Body, Set<string>>();
  readonly #hoister: string | undefined;
  /** What every added name starts with. Svelte and Vue reserve names that start with `$` or `_`. */
  readonly prefix: string;

  constructor({ names, hasMockFactory, hoister }: Survey) {
    // Jest lets a mock's factory use only those outer names that start with 'mock'.
    let prefix = hasMockFactory ? 'mock$' : 'op$';
    const taken = [...names];
    while (taken.some((name) => name.startsWith(prefix))) prefix += '_';
    this.prefix = prefix;
    this.#hoister = hoister;
  }

  formOf({ node, home }: Site): Form {
    return home ? this.#inline(node.operator, home) : callOf(this.#addHelper(node.operator));
  }

  /**
   * `lt(left, right)`, for components. Svelte would make our variables reactive, and Vue lets the
   * argument of `defineProps` use an import but no helper.
   */
  plainFormOf({ node }: Site): Form {
    return callOf(this.#import(FUNCTIONS[node.operator]));
  }

  /** `(a = left, b = right, areNumbers ? a < b : helper(a, b))`: in a numeric loop even an inlined call shows. */
  #inline(symbol: ComparisonSymbol, home: Body): Form {
    const helper = this.#addHelper(symbol);
    // `a` must outlive any comparison inside the right operand. `b` is used at once, so all can share it.
    const a = `${this.prefix}a${this.helpers.length}`;
    const b = `${this.prefix}b`;
    this.#variables.set(home, (this.#variables.get(home) ?? new Set([b])).add(a));
    const close = `, ${areNumbers(a, symbol, b)} ? ${native(a, symbol, b)} : ${helper}(${a}, ${b}))`;
    return { open: `(${a} = `, between: `, ${b} =`, close };
  }

  /** The statements that must open each body: the file's import, and the `var`s of the inline form. */
  declarations(file: Body, format: Format): Map<Body, string> {
    const statements = new Map<Body, string>(
      this.#imported.size ? [[file, this.#importStatement(format)]] : [],
    );
    for (const [body, names] of this.#variables) {
      statements.set(body, `${statements.get(body) ?? ''} var ${[...names].join(', ')};`);
    }
    return statements;
  }

  /** It goes first of all imports, so that the library is ready even if a cycle calls into this file early. */
  #importStatement(format: Format): string {
    const list = (separator: string) =>
      [...this.#imported].map((name) => name + separator + this.prefix + name).join(', ');
    if (format === 'commonjs') return `const { ${list(': ')} } = require('pyfunctools');`;
    if (!this.#hoister) return `import { ${list(' as ')} } from 'pyfunctools';`;
    // Vitest runs hoisted code before any import, so ours must be hoisted too.
    return `const { ${list(': ')} } = await ${this.#hoister}.hoisted(() => import('pyfunctools'));`;
  }

  #addHelper(symbol: ComparisonSymbol): string {
    const name = `${this.prefix}${FUNCTIONS[symbol]}${this.helpers.length + 1}`;
    const areScalars = `${areNumbers('a', symbol, 'b')} || ${both('string')}`;
    const scalars = `if (${areScalars}) return ${native('a', symbol, 'b')};`;
    const otherwise = `return ${this.#import(FUNCTIONS[symbol])}(a, b);`;
    this.helpers.push(`function ${name}(a, b) { ${this.#askHook(symbol)} ${scalars} ${otherwise} }`);
    return name;
  }

  /** Between two instances of one class the left one's hook always goes first, so the helper can ask it. */
  #askHook(symbol: ComparisonSymbol): string {
    const inverts = symbol === '!=';
    const hook = `__${inverts ? 'eq' : FUNCTIONS[symbol]}__`;
    const conditions = [
      // Cheaper than `typeof a === 'object'`, and no primitive has a hook.
      'a !== null && a !== undefined && b !== null && b !== undefined',
      // Reading from both operands also tells the engine their shapes, which makes the next test free.
      `typeof a.${hook} === 'function' && typeof b.${hook} === 'function'`,
      // The file may have an `Object` of its own.
      '({}).constructor.getPrototypeOf(a) === ({}).constructor.getPrototypeOf(b)',
      ...(inverts ? ["typeof a.__ne__ !== 'function'"] : []),
    ];
    const resume = `${this.#import('resumeComparison')}(a, '${symbol}', b, answer)`;
    return (
      `if (${conditions.join(' && ')}) { const answer = a.${hook}(b); ` +
      `return answer === ${!inverts} || (answer !== ${inverts} && ${resume}); }`
    );
  }

  #import(name: string): string {
    this.#imported.add(name);
    return this.prefix + name;
  }
}

/** `name(left, right)`, which is valid anywhere. */
function callOf(name: string): Form {
  return { open: `${name}(`, between: ',', close: ')' };
}

function both(type: string, a = 'a', b = 'b'): string {
  return `typeof ${a} === '${type}' && typeof ${b} === '${type}'`;
}

/** `NaN` equals itself, so an operator that asks about equality leaves it to the library. */
function areNumbers(a: string, symbol: ComparisonSymbol, b: string): string {
  return both('number', a, b) + (symbol.includes('=') ? ` && ${a} === ${a}` : '');
}

function native(a: string, symbol: ComparisonSymbol, b: string): string {
  return `${a} ${symbol === '==' || symbol === '!=' ? `${symbol}=` : symbol} ${b}`;
}
