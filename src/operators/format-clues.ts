// What a file's syntax tree shows of its format, once its types are gone.
import type { Program } from 'oxc-parser';
import type { FormatClues } from './format.js';
import { isFunction, type Node } from './syntax.js';
import { isTypeOnly, roleOf, undeclaredUses } from './variables.js';
import { pathTo, type Visit, type VisitorKeys, walk } from './walk.js';

const COMMON_JS_NAMES = ['require', 'module', 'exports'];

type Named = (name: string) => Visit[];

export function formatClues(program: Program, visitorKeys: VisitorKeys, extension: string): FormatClues {
  const identifiers = new Map<string, Visit[]>();
  let needsModule = false;
  let needsCommonJs = false;
  for (const visit of walk(program, visitorKeys)) {
    const { node } = visit;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (!identifiers.has(node.name)) identifiers.set(node.name, []);
      identifiers.get(node.name)?.push(visit);
    }
    needsModule ||= isOnlyForModules(visit);
    needsCommonJs ||= isOnlyForCommonJs(visit);
  }
  const named: Named = (name) => identifiers.get(name) ?? [];
  const uses = COMMON_JS_NAMES.flatMap((name) => undeclaredUses(named(name)));
  const looksLikeCommonJs = needsCommonJs || !uses.every(isTypeofOperand);
  // Not every compiler drops an import of types, so it counts unless the file shows itself to be CommonJS.
  const importsOrExports = program.body
    .filter(({ type }) => /^(Import|Export)/.test(type))
    .some((statement) => !looksLikeCommonJs || carriesValue(statement, named));
  return { extension, hasModuleSyntax: needsModule || importsOrExports, looksLikeCommonJs };
}

function isOnlyForModules(visit: Visit): boolean {
  const { node } = visit;
  if (node.type === 'MetaProperty') return node.meta.name === 'import';
  const awaits = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
  return awaits && isOutsideFunctions(visit);
}

function isOnlyForCommonJs(visit: Visit): boolean {
  const { type } = visit.node;
  if (type === 'ReturnStatement') return isOutsideFunctions(visit);
  return type === 'TSExportAssignment' || type === 'TSExternalModuleReference';
}

function isOutsideFunctions(visit: Visit): boolean {
  return !pathTo(visit).some(({ node }) => isFunction(node));
}

/** A script may ask `typeof module` to learn where it runs. */
function isTypeofOperand({ parent }: Visit): boolean {
  return parent?.node.type === 'UnaryExpression' && parent.node.operator === 'typeof';
}

function carriesValue(statement: Node, named: Named): boolean {
  if (isTypeOnly(statement)) return false;
  if ('declaration' in statement && statement.declaration) return !isTypeOnly(statement.declaration);
  const specifiers: Node[] = 'specifiers' in statement ? statement.specifiers : [];
  return !specifiers.length || !specifiers.every((each) => isTypeOnly(each) || isUsedOnlyAsType(each, named));
}

/** TypeScript drops such an import, even without the word `type`. */
function isUsedOnlyAsType(specifier: Node, named: Named): boolean {
  if (!('local' in specifier) || specifier.local.type !== 'Identifier') return false;
  const roles = named(specifier.local.name).map(roleOf);
  return roles.includes('type') && !roles.includes('value');
}
