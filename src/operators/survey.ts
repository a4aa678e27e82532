// One walk over a file's syntax tree, which finds everything that the rewrite needs.
import type { CallExpression, Directive, Node, Program } from 'oxc-parser';
import { DIRECTIVE } from './directive.js';
import { peer } from './peers.js';
import type { SourceFile } from './source-file.js';
import {
  type Body,
  bodyOf,
  type Comparison,
  calleeName,
  isComparison,
  isFunction,
  isIdentifier,
  isOurDirective,
  takesName,
} from './syntax.js';

export interface Site {
  node: Comparison;
  /** Where its operands can be kept in variables that no other call shares, if anywhere. */
  home: Body | undefined;
}

export interface Survey {
  directives: Directive[];
  /** The comparisons to rewrite. One that holds another comes before it. */
  sites: Site[];
  /** The calls of `requireOperators` that are under a directive. */
  guards: CallExpression[];
  /** Every identifier in the file. */
  names: Set<string>;
  /** Whether the file calls `require`, or uses a member of `module` or `exports`. */
  looksLikeCommonJs: boolean;
}

const GUARD = 'requireOperators';

export function survey(program: Program, file: SourceFile): Survey {
  const directives: Directive[] = [];
  const sites: Site[] = [];
  const calls: CallExpression[] = [];
  const guardNames = new Set<string | undefined>([GUARD]);
  const names = new Set<string>();
  let looksLikeCommonJs = false;
  let statementStart = -1;

  for (const { node, inScope, home } of walk(program)) {
    if (inScope && isComparison(node)) {
      // The form with variables opens with `(`, which would continue a line that has no semicolon.
      const fits = node.start !== statementStart && !takesName(node.left) && !takesName(node.right);
      sites.push({ node, home: fits ? home : undefined });
    } else if (node.type === 'Identifier') {
      names.add(node.name);
    } else if (node.type === 'CallExpression') {
      if (inScope && !node.arguments.length) calls.push(node);
      looksLikeCommonJs ||= isIdentifier(node.callee, 'require');
    } else if (node.type === 'MemberExpression') {
      looksLikeCommonJs ||= isIdentifier(node.object, 'module') || isIdentifier(node.object, 'exports');
    } else if (node.type === 'ImportSpecifier' && isIdentifier(node.imported, GUARD)) {
      guardNames.add(node.local.name);
    } else if (
      node.type === 'Property' &&
      isIdentifier(node.key, GUARD) &&
      node.value.type === 'Identifier'
    ) {
      guardNames.add(node.value.name);
    } else if (node.type === 'ExpressionStatement') {
      statementStart = node.start;
      if (isOurDirective(node)) {
        directives.push(node);
      } else if (node.expression.type === 'Literal' && node.expression.value === DIRECTIVE) {
        const remedy = 'move it to the top of its file or function';
        throw file.syntaxError(node.start, `'${DIRECTIVE}' has no effect here; ${remedy}`);
      }
    }
  }

  const guards = calls.filter(({ callee }) => guardNames.has(calleeName(callee)));
  return { directives, sites, guards, names, looksLikeCommonJs };
}

interface Visit {
  node: Node;
  inScope: boolean;
  home: Body | undefined;
}

/** Every node, parents first, on a stack of our own: generated code can nest deeper than the engine's. */
function* walk(program: Program): Generator<Visit> {
  const { visitorKeys } = peer('oxc-parser');
  const pending: Visit[] = [{ node: program, inScope: false, home: program }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    yield visit;
    let { node, inScope, home } = visit;
    const body = bodyOf(node);
    // As with 'use strict', a function's directive covers its parameters too.
    inScope ||= !!body?.body.some(isOurDirective);
    // Parameters, fields and an arrow's lone expression run later, and have no block of their own.
    if (isFunction(node) || node.type === 'ClassBody') home = undefined;
    const children: (Node | null)[] = visitorKeys[node.type].flatMap((key) => Reflect.get(node, key));
    for (const child of children.reverse()) {
      if (child) pending.push({ node: child, inScope, home: child === body ? body : home });
    }
  }
}
