// What an identifier does where it stands. It is as much analysis of scopes as the choice of a format needs.
import { isFunction, type Node } from './syntax.js';
import { pathTo, type Visit } from './walk.js';

export type Role = 'label' | 'type' | 'binding' | 'value';

const LABEL_KEYS = /^(key|property|label|imported|exported)$/;
const BINDING_KEYS = /^(id|params?)$/;
const TYPE_KEYS = /^(typeAnnotation|returnType|implements|(type|superType)(Arguments|Parameters))$/;
const PATTERNS = /^(\w+Pattern|(Object)?Property|RestElement|TSParameterProperty)$/;
const BLOCKS = /^(Program|\w+Block|CatchClause|(Block|Switch|For\w*)Statement)$/;

/** A label names a member or a statement, and no variable. */
export function roleOf(identifier: Visit): Role {
  const { key, parent } = identifier;
  if (LABEL_KEYS.test(key) && !Reflect.get(parent?.node ?? {}, 'computed')) return 'label';
  const path = pathTo(identifier);
  if (path.some(({ node, key }) => TYPE_KEYS.test(key) || isTypeOnly(node))) return 'type';
  if (parent?.node.type.startsWith('Import') && key === 'local') return 'binding';
  return BINDING_KEYS.test(path.find((step) => !isTargetInPattern(step))?.key ?? '') ? 'binding' : 'value';
}

/** Whether compiling the types away leaves nothing of this node. */
export function isTypeOnly(node: Node): boolean {
  const { declare, importKind, exportKind } = node as Partial<Record<string, unknown>> & Node;
  const isMarked = declare === true || /^type/.test(String(importKind ?? exportKind));
  return isMarked || /^TS(Interface|TypeAlias)Declaration$/.test(node.type);
}

/** Of the identifiers that have one name, those that use a variable which the file does not declare. */
export function undeclaredUses(identifiers: Visit[]): Visit[] {
  const scopes = new Set(identifiers.filter((each) => roleOf(each) === 'binding').map(scopeOf));
  return identifiers.filter(
    (each) => roleOf(each) === 'value' && !pathTo(each).some((step) => scopes.has(step)),
  );
}

function isTargetInPattern({ parent, key }: Visit): boolean {
  return PATTERNS.test(parent?.node.type ?? '') && key !== 'right' && key !== 'key';
}

function scopeOf({ parent, key }: Visit): Visit | undefined {
  // A declared function's name is known outside it.
  const start = key === 'id' && parent?.node.type === 'FunctionDeclaration' ? parent.parent : parent;
  return pathTo(start).find(({ node }) => isFunction(node) || BLOCKS.test(node.type));
}
