// What an identifier does where it stands. It is as much analysis of scopes as the choice of a format needs.
import { isFunction, type Node } from './syntax.js';
import { pathTo, type Visit } from './walk.js';

export type Role = 'label' | 'type' | 'binding' | 'value';

const LABEL_KEYS = /^(key|property|label|imported|exported)$/;
const BINDING_KEYS = /^(id|params?)$/;
const TYPE_KEYS = /^(typeAnnotation|returnType|implements|(type|superType)(Arguments|Parameters))$/;
const TYPE_NODES = /^TS((Interface|TypeAlias)Declaration|Declare\w+|EmptyBody\w+|IndexSignature)$/;
const DECLARERS = /^(VariableDeclarator|ClassDeclaration|CatchClause)$/;
const PATTERNS = /^(\w+Pattern|(Object)?Property|RestElement|TSParameterProperty)$/;
const BLOCKS = /^(Program|\w+Block|CatchClause|(Block|Switch|For\w*)Statement)$/;
const BLOCKS_FOR_VAR = /^(StaticBlock|TSModuleBlock)$/;

/** A label names a member, a tag or a statement, and no variable. */
export function roleOf(identifier: Visit): Role {
  const { node, key, parent } = identifier;
  if (LABEL_KEYS.test(key) && !Reflect.get(parent?.node ?? {}, 'computed')) return 'label';
  if (node.type === 'JSXIdentifier' && key !== 'object' && /^[a-z]/.test(node.name)) return 'label';
  if (pathTo(identifier).some((step) => TYPE_KEYS.test(step.key) || isTypeOnly(step.node))) return 'type';
  if (parent?.node.type.startsWith('Import') && key === 'local') return 'binding';
  const declarer = declarerOf(identifier)?.node;
  if (!declarer) return 'value';
  return isFunction(declarer) || DECLARERS.test(declarer.type) ? 'binding' : 'label';
}

/** Whether compiling the types away leaves nothing of this node. */
export function isTypeOnly(node: Node): boolean {
  const { declare, importKind, exportKind } = node as Partial<Record<string, unknown>> & Node;
  return declare === true || /^type/.test(String(importKind ?? exportKind)) || TYPE_NODES.test(node.type);
}

/** Of the identifiers that have one name, those that use a variable which the file does not declare. */
export function undeclaredUses(identifiers: Visit[]): Visit[] {
  const scopes = new Set(identifiers.filter((each) => roleOf(each) === 'binding').map(scopeOf));
  return identifiers.filter(
    (each) => roleOf(each) === 'value' && !pathTo(each).some((step) => scopes.has(step)),
  );
}

/** The node that has this identifier for its name or a parameter, perhaps inside a pattern. */
function declarerOf(identifier: Visit): Visit | undefined {
  const whole = pathTo(identifier).find((step) => !isTargetInPattern(step));
  return whole && BINDING_KEYS.test(whole.key) ? whole.parent : undefined;
}

function isTargetInPattern({ parent, key }: Visit): boolean {
  return PATTERNS.test(parent?.node.type ?? '') && key !== 'right' && key !== 'key';
}

/** A `var` at the top has none: in CommonJS, `var exports = exports || {}` declares nothing new. */
function scopeOf(binding: Visit): Visit | undefined {
  const { parent, key } = binding;
  const declaration = declarerOf(binding)?.parent?.node;
  const blocks =
    declaration?.type === 'VariableDeclaration' && declaration.kind === 'var' ? BLOCKS_FOR_VAR : BLOCKS;
  // A declared function's name is known outside it.
  const start = key === 'id' && parent?.node.type === 'FunctionDeclaration' ? parent.parent : parent;
  return pathTo(start).find(({ node }) => isFunction(node) || blocks.test(node.type));
}
