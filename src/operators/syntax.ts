// Questions about single nodes of the syntax tree, which may be ESTree's or Babel's.
import type * as ESTree from 'oxc-parser';
import { DIRECTIVE } from './directive.js';

/** The nodes that Babel has in place of ESTree's, and Flow's assertions, as far as we read them. */
type BabelNode = ESTree.Span &
  (
    | { type: 'Directive'; value: { value: string } }
    | { type: 'StringLiteral' | 'NumericLiteral' | 'NullLiteral'; value?: unknown }
    | { type: 'ObjectProperty'; key: Node; value: Node }
    | { type: 'TypeCastExpression' | 'AsExpression'; expression: Node }
  );

export type Node = ESTree.Node | BabelNode;

/** The operators that the directive changes, and the function that each stands for. */
export const FUNCTIONS = { '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;

export type ComparisonSymbol = keyof typeof FUNCTIONS;

export type Comparison = ESTree.BinaryExpression & { operator: ComparisonSymbol };

/** What can open with directives, and holds the `var`s declared in it: a file, or a function's block. */
export type Body = (ESTree.Program | ESTree.BlockStatement) & { directives?: Node[] };

const FUNCTION_TYPES = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export function bodyOf(node: Node): Body | undefined {
  if (node.type === 'Program') return node;
  const body = isFunction(node) && 'body' in node ? (node.body as Node | null) : null;
  return body?.type === 'BlockStatement' ? body : undefined;
}

export function prologueOf(body: Body): Node[] {
  const statements: Node[] = body.body;
  return body.directives ?? statements.filter((statement) => directiveOf(statement) !== undefined);
}

export function isOurDirective(node: Node): boolean {
  return directiveOf(node) === DIRECTIVE;
}

function directiveOf(node: Node): string | undefined {
  if (node.type === 'Directive') return node.value.value;
  return node.type === 'ExpressionStatement' ? (node.directive ?? undefined) : undefined;
}

export function isFunction(node: Node): boolean {
  return FUNCTION_TYPES.has(node.type);
}

export function isIdentifier(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

/** Whether this is a statement that holds nothing but `text`, in any quotes and parentheses. */
export function isLoneString(node: Node, text: string): boolean {
  if (node.type !== 'ExpressionStatement') return false;
  const value = unwrap(node.expression);
  if (value.type !== 'TemplateLiteral') return stringOf(value) === text;
  return !value.expressions.length && value.quasis[0].value.cooked === text;
}

/** The value of a string literal. */
function stringOf(node: Node): string | undefined {
  const isLiteral = node.type === 'Literal' || node.type === 'StringLiteral';
  return isLiteral && typeof node.value === 'string' ? node.value : undefined;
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
  if (node.type === 'UnaryExpression') {
    return node.operator === 'void' && /^(Numeric|String)?Literal$/.test(node.argument.type);
  }
  return node.type === 'NullLiteral' || isIdentifier(node, 'undefined');
}

function isSurelyString(node: Node): boolean {
  return node.type === 'UnaryExpression' ? node.operator === 'typeof' : stringOf(node) !== undefined;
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

/** The local name that an import or a destructuring gives to `name`. */
export function aliasOf(node: Node, name: string): string | undefined {
  if (node.type === 'ImportSpecifier' && isIdentifier(node.imported, name)) return node.local.name;
  if (node.type !== 'Property' && node.type !== 'ObjectProperty') return undefined;
  return isIdentifier(node.key, name) && node.value.type === 'Identifier' ? node.value.name : undefined;
}

/** The expression inside any parentheses and type assertions. */
function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TypeCastExpression':
    case 'AsExpression':
      return unwrap(node.expression);
    default:
      return node;
  }
}
