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
  isIdentifier,
  isLoneString,
  isOurDirective,
  type Node,
  prologueOf,
  takesName,
} from './syntax.js';
import { type Visit, type VisitorKeys, walk } from './walk.js';

/** What the survey needs from whoever made the tree. */
export interface TreeSource {
  visitorKeys: VisitorKeys;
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
  /** Whether it calls something like `jest.mock(name, factory)`. */
  hasMockFactory: boolean;
  /** The `vi` of a `vi.hoisted(…)` in it. */
  hoister: string | undefined;
}

const GUARD = 'requireOperators';

const MISPLACED =
  `'${DIRECTIVE}' has no effect here; move it to the top of its file or function, ` +
  'above any import, in plain quotes and without parentheses';

/** What a rewrite passes to `requireOperators`, as code. */
export const PROOF = "'transformed'";

export function survey(program: Program, source: TreeSource): Survey {
  const directives: Node[] = [];
  const sites: Site[] = [];
  const calls: CallExpression[] = [];
  const bareCallsInScope: CallExpression[] = [];
  const guardNames = new Set<string | undefined>([GUARD]);
  const names = new Set<string>();
  let statementStart = -1;

  for (const visit of walk(program, source.visitorKeys)) {
    const { node, inScope, home } = visit;
    if (inScope && isComparison(node)) {
      // The form with variables opens with `(`, which would continue a line that has no semicolon.
      const fits = node.start !== statementStart && !takesName(node.left) && !takesName(node.right);
      sites.push({ node, home: fits ? home : undefined });
    } else if (isOurDirective(node) || isLoneString(node, DIRECTIVE)) {
      if (!takesEffect(visit)) throw source.syntaxError(node, MISPLACED);
      directives.push(node);
    } else if (node.type === 'Identifier') {
      names.add(node.name);
    } else if (node.type === 'CallExpression') {
      calls.push(node);
      if (inScope && !node.arguments.length) bareCallsInScope.push(node);
    } else if (node.type === 'ExpressionStatement') {
      statementStart = node.start;
    } else {
      guardNames.add(aliasOf(node, GUARD) ?? GUARD);
    }
  }

  return {
    directives,
    sites,
    guards: bareCallsInScope.filter(({ callee }) => guardNames.has(calleeName(callee))),
    names,
    hasMockFactory: calls.some((call) => calleeName(call.callee) === 'mock' && call.arguments.length > 1),
    hoister: ['vi', 'vitest'].find((name) => calls.some((call) => callsMethod(call, name, 'hoisted'))),
  };
}

/** A parser may also find directives at the top of other blocks, such as a namespace's. */
function takesEffect({ node, parent }: Visit): boolean {
  const owner = parent?.parent ?? parent;
  const body = owner && bodyOf(owner.node);
  return isOurDirective(node) && !!body && prologueOf(body).includes(node);
}

function callsMethod({ callee }: CallExpression, object: string, method: string): boolean {
  return (
    callee.type === 'MemberExpression' && isIdentifier(callee.object, object) && calleeName(callee) === method
  );
}
