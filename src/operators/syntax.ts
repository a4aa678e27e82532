// Questions about single nodes of the syntax tree.
import type { BinaryExpression, BlockStatement, Directive, Node, Program } from 'oxc-parser';
import { DIRECTIVE } from './directive.js';

/** The operators that the directive changes, and the function that each stands for. */
export const FUNCTIONS = { '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;

export type ComparisonSymbol = keyof typeof FUNCTIONS;

export type Comparison = BinaryExpression & { operator: ComparisonSymbol };

/** What can open with directives, and holds the `var`s declared in it: a file, or a function's block. */
export type Body = Program | BlockStatement;

export function bodyOf(node: Node): Body | undefined {
  if (node.type === 'Program') return node;
  const body = isFunction(node) && 'body' in node ? (node.body as Node | null) : null;
  return body?.type === 'BlockStatement' ? body : undefined;
}

export function prologueOf(body: Body): Directive[] {
  const statements: Node[] = body.body;
  return statements.filter((each): each is Directive => 'directive' in each && each.directive != null);
}

export function isOurDirective(node: Node): node is Directive {
  return 'directive' in node && node.directive === DIRECTIVE;
}

export function isFunction(node: Node): boolean {
  return /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression)$/.test(node.type);
}

export function isIdentifier(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

/** Whether the directive changes this expression. */
export function isComparison(node: Node): node is Comparison {
  if (node.type !== 'BinaryExpression' || !(node.operator in FUNCTIONS)) return false;
  const operands = [unwrap(node.left), unwrap(node.right)];
  // Two strings compare alike either way, and bundlers must still recognise `typeof window == 'undefined'`.
  return !operands.some(isNullish) && !operands.every(isSurelyString);
}

function isNullish(node: Node): boolean {
  if (node.type === 'Literal') return node.raw === 'null';
  // Compilers that run before us write `undefined` as `void 0`.
  if (node.type === 'UnaryExpression') return node.operator === 'void' && node.argument.type === 'Literal';
  return isIdentifier(node, 'undefined');
}

function isSurelyString(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof';
  return node.type === 'Literal' && typeof node.value === 'string';
}

/** Whether assigning this expression to a variable could give it the variable's name. */
export function takesName(node: Node): boolean {
  const inner = unwrap(node);
  return isFunction(inner) || inner.type === 'ClassExpression';
}

/** The `f` of `f()`, of `library.f()`, and of `(0, library.f)()` as compilers write it. */
export function calleeName(callee: Node): string | undefined {
  const node = unwrap(callee);
  if (node.type === 'SequenceExpression') return calleeName(node.expressions[node.expressions.length - 1]);
  if (node.type === 'MemberExpression' && !node.computed) return calleeName(node.property);
  return node.type === 'Identifier' ? node.name : undefined;
}

/** The expression inside any parentheses and type assertions. */
function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression);
    default:
      return node;
  }
}
