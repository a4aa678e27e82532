// One walk over a file's syntax tree, which finds everything that a rewrite needs, of the text or of the tree.
import type { CallExpression, Program } from 'oxc-parser';
import { DIRECTIVE } from './directive.js';
import {
  aliasOf,
  type Body,
  bodyOf,
  type Comparison,
  calleeName,
  isComparison,
  isFunction,
  isIdentifier,
  isOurDirective,
  type Node,
  prologueOf,
  stringOf,
  takesName,
} from './syntax.js';

/** What the survey needs from whoever made the tree. */
export interface TreeSource {
  /** For each type of node, the fields that hold its children. */
  visitorKeys: Record<string, string[]>;
  syntaxError(node: Node, message: string): Error;
}

export interface Site {
  node: Comparison;
  /** Where its operands can be kept in variables that no other call shares, if anywhere. */
  home: Body | undefined;
}

export interface Survey {
  directives: Node[];
  /** The comparisons to rewrite. One that holds another comes before it. */
  sites: Site[];
  /** The calls of `requireOperators` that are under a directive. */
  guards: CallExpression[];
  /** Every identifier in the file. */
  names: Set<string>;
  /** Whether the file calls `require`, or uses a member of `module` or `exports`. */
  looksLikeCommonJs: boolean;
  /** Whether it calls something like `jest.mock(name, factory)`. */
  hasMockFactory: boolean;
  /** The `vi` of a `vi.hoisted(…)` in it. */
  hoister: string | undefined;
}

const GUARD = 'requireOperators';

/** What a rewrite passes to `requireOperators`, as code. */
export const PROOF = "'transformed'";

export function survey(program: Program, source: TreeSource): Survey {
  const directives: Node[] = [];
  const sites: Site[] = [];
  const calls: CallExpression[] = [];
  const bareCallsInScope: CallExpression[] = [];
  const guardNames = new Set<string | undefined>([GUARD]);
  const names = new Set<string>();
  let usesExports = false;
  let statementStart = -1;

  for (const { node, inScope, home } of walk(program, source)) {
    if (inScope && isComparison(node)) {
      // The form with variables opens with `(`, which would continue a line that has no semicolon.
      const fits = node.start !== statementStart && !takesName(node.left) && !takesName(node.right);
      sites.push({ node, home: fits ? home : undefined });
    } else if (isOurDirective(node)) {
      directives.push(node);
    } else if (node.type === 'Identifier') {
      names.add(node.name);
    } else if (node.type === 'CallExpression') {
      calls.push(node);
      if (inScope && !node.arguments.length) bareCallsInScope.push(node);
    } else if (node.type === 'MemberExpression') {
      usesExports ||= isIdentifier(node.object, 'module') || isIdentifier(node.object, 'exports');
    } else if (node.type === 'ExpressionStatement') {
      statementStart = node.start;
      if (stringOf(node.expression) === DIRECTIVE) {
        const remedy = 'move it to the top of its file or function';
        throw source.syntaxError(node, `'${DIRECTIVE}' has no effect here; ${remedy}`);
      }
    } else {
      guardNames.add(aliasOf(node, GUARD) ?? GUARD);
    }
  }

  return {
    directives,
    sites,
    guards: bareCallsInScope.filter(({ callee }) => guardNames.has(calleeName(callee))),
    names,
    looksLikeCommonJs: usesExports || calls.some(({ callee }) => isIdentifier(callee, 'require')),
    hasMockFactory: calls.some((call) => calleeName(call.callee) === 'mock' && call.arguments.length > 1),
    hoister: ['vi', 'vitest'].find((name) => calls.some((call) => callsMethod(call, name, 'hoisted'))),
  };
}

function callsMethod({ callee }: CallExpression, object: string, method: string): boolean {
  return (
    callee.type === 'MemberExpression' && isIdentifier(callee.object, object) && calleeName(callee) === method
  );
}

interface Visit {
  node: Node;
  inScope: boolean;
  home: Body | undefined;
}

/** Every node, parents first, on a stack of our own: generated code can nest deeper than the engine's. */
function* walk(program: Program, { visitorKeys }: TreeSource): Generator<Visit> {
  const pending: Visit[] = [{ node: program, inScope: false, home: program }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    yield visit;
    const { node } = visit;
    const body = bodyOf(node);
    // As with 'use strict', a function's directive covers its parameters too.
    const inScope = visit.inScope || (!!body && prologueOf(body).some(isOurDirective));
    // Parameters, fields and an arrow's lone expression run later, and have no block of their own.
    const home = isFunction(node) || node.type === 'ClassBody' ? undefined : visit.home;
    for (const key of (visitorKeys[node.type] ?? []).toReversed()) {
      // In Babel's tree a method holds its own key and decorators, which are outside its directive.
      const covered = key === 'key' || key === 'decorators' ? visit.inScope : inScope;
      const children: (Node | null)[] = [Reflect.get(node, key)].flat();
      for (const child of children.reverse()) {
        if (child) pending.push({ node: child, inScope: covered, home: child === body ? body : home });
      }
    }
  }
}
