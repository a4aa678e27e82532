// The transform of a tree: Babel may be handed one with no text, as Metro does.
import type { Program } from 'oxc-parser';
import { PLUGIN_NAME } from './directive.js';
import { extensionOf } from './file-names.js';
import { type Format, formatForBundlers } from './format.js';
import { formatClues } from './format-clues.js';
import { type Form, GeneratedCode } from './generated-code.js';
import { PROOF, survey } from './survey.js';
import { type Body, type Comparison, type Node, prologueOf } from './syntax.js';
import type { VisitorKeys } from './walk.js';

/** As much of Babel as we use. */
interface Babel {
  types: {
    VISITOR_KEYS: VisitorKeys;
    addComments(node: Node, place: 'leading' | 'inner', comments: object[]): void;
  };
  template: {
    expression(code: string, options: { syntacticPlaceholders: true }): (holes?: object) => Node;
    statements: { ast(code: string): Node[] };
  };
}

interface Path<N = Node> {
  node: N;
  parent: Node;
  scope: { crawl(): void };
  traverse(visitor: { exit(path: Path): void }): void;
  remove(): void;
  replaceWith(node: Node): void;
  pushContainer(key: string, nodes: Node[]): void;
  unshiftContainer(key: string, nodes: Node[]): void;
}

type Commented = Node & { leadingComments?: object[] | null; trailingComments?: object[] | null };

interface Pass {
  filename?: string;
  file: { buildCodeFrameError(node: Node, message: string): Error };
}

/**
 * The Babel plugin that makes `'use operators'` work in Jest and Metro. List it first, by name:
 * `plugins: ['pyfunctools/babel']`.
 */
export default function operators(api: object): { name: string; visitor: object } {
  const babel = api as Babel;
  if (!babel?.template) {
    throw new TypeError("pyfunctools/babel is for Babel to call; list it: plugins: ['pyfunctools/babel']");
  }
  return {
    name: PLUGIN_NAME,
    // The whole file at once, before other plugins add comparisons of their own.
    visitor: { Program: (program: Path<Program>, pass: Pass) => rewriteTree(babel, program, pass) },
  };
}

function rewriteTree(babel: Babel, program: Path<Program>, { file, filename = '' }: Pass): void {
  const found = survey(program.node, {
    visitorKeys: babel.types.VISITOR_KEYS,
    syntaxError: (node, message) => file.buildCodeFrameError(node, message),
  });
  if (!found.directives.length) return;

  const generated = new GeneratedCode(found);
  const edits = new Map<Node, (path: Path) => void>();
  const directives: Path[] = [];
  for (const node of found.directives) edits.set(node, (path) => directives.push(path));
  for (const call of found.guards) {
    edits.set(call, (path) => path.pushContainer('arguments', [expression(babel, PROOF)]));
  }
  for (const site of found.sites) {
    const form = generated.formOf(site);
    edits.set(site.node, (path) => path.replaceWith(comparison(babel, form, site.node)));
  }
  for (const [body, code] of generated.declarations(program.node, formatOf(babel, program.node, filename))) {
    edits.set(body, (path) => path.unshiftContainer('body', babel.template.statements.ast(code)));
  }

  const edit = (path: Path) => {
    const apply = edits.get(path.node);
    // Babel visits again what an edit has moved.
    edits.delete(path.node);
    apply?.(path);
  };
  program.traverse({ exit: edit });
  edit(program);
  program.pushContainer('body', babel.template.statements.ast(generated.helpers.join('\n')));
  for (const path of directives) removeDirective(babel, path);
  // TypeScript's plugin drops an import that it sees no use of.
  program.scope.crawl();
}

/** Babel hands a removed directive's comments to the other directives, and loses them if there are none. */
function removeDirective({ types }: Babel, path: Path): void {
  const { leadingComments, trailingComments } = path.node as Commented;
  const body = path.parent as Body;
  path.remove();
  if (prologueOf(body).length) return;
  const [first] = body.body;
  // A statement that followed has the trailing ones already, as its own leading ones.
  if (first) types.addComments(first, 'leading', leadingComments ?? []);
  else types.addComments(body, 'inner', [...(leadingComments ?? []), ...(trailingComments ?? [])]);
}

function expression(babel: Babel, code: string, holes?: object): Node {
  return babel.template.expression(code, { syntacticPlaceholders: true })(holes);
}

/** Only the whole has a place in the source, so that coverage counts none of our branches. */
function comparison(babel: Babel, { open, between, close }: Form, node: Comparison): Node {
  const { left, right } = node;
  const replacement = expression(babel, `${open} %%left%% ${between} %%right%% ${close}`, { left, right });
  return Object.assign(replacement, { loc: Reflect.get(node, 'loc') });
}

function formatOf({ types }: Babel, program: Program, filename: string): Format {
  if (program.sourceType !== 'module') return 'commonjs';
  return formatForBundlers(formatClues(program, types.VISITOR_KEYS, extensionOf(filename)));
}
