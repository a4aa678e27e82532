// The transform of a file's text. It adds no line before the end of the file, so line numbers hold without a map.
import { MagicString, type SourceMapSegment } from 'magic-string';
import { type ComponentScript, scriptsIn } from './components.js';
import { mayHaveDirective } from './directive.js';
import { COMPONENT_EXTENSION, extensionOf } from './file-names.js';
import type { ChooseFormat } from './format.js';
import { formatClues } from './format-clues.js';
import { type Form, GeneratedCode } from './generated-code.js';
import { SourceFile } from './source-file.js';
import { PROOF, type Site, type Survey, survey } from './survey.js';
import { type Body, prologueOf } from './syntax.js';

export interface Rewritten {
  code: string;
  /** The text that `mappings` points into. */
  original: string;
  mappings: SourceMapSegment[][];
  /** Whether the code has gained helpers, and with them an import of the library. */
  hasHelpers: boolean;
}

/** `language` is the host's word for a file whose name does not tell. */
export function rewrite(
  code: string,
  filename: string,
  chooseFormat: ChooseFormat,
  language?: string,
): Rewritten | null {
  if (!mayHaveDirective(code)) return null;
  // Editors give a byte-order mark no column, and the parser takes no shebang after one.
  const text = new MagicString(code.replace(/^\uFEFF/, ''));
  const scripts = COMPONENT_EXTENSION.test(filename) ? scriptsIn(text.original, filename) : [];
  return scripts.length
    ? rewriteComponent(text, filename, scripts)
    : rewriteScript(text, filename, extensionOf(filename, language), chooseFormat);
}

function rewriteScript(
  text: MagicString,
  filename: string,
  extension: string,
  chooseFormat: ChooseFormat,
): Rewritten | null {
  const file = new SourceFile(text.original, filename, extension);
  const program = file.parse();
  if (!program) return null;
  const found = survey(program, file);
  if (!found.directives.length) return null;

  const generated = new GeneratedCode(found);
  const format = chooseFormat(formatClues(program, file.visitorKeys, extension));
  edit(text, file, found, (site) => generated.formOf(site));
  declare(text, file, generated.declarations(program, format));
  const origins = found.sites.map(({ node }) => file.locate(file.nextToken(node.left.end)));
  return appendHelpers(text, generated.helpers, origins);
}

function rewriteComponent(text: MagicString, filename: string, scripts: ComponentScript[]): Rewritten | null {
  // The markup and both scripts share one scope.
  const names = new Set(text.original.match(/[\w$]+/g));
  for (const { code, extension } of scripts.filter((script) => mayHaveDirective(script.code))) {
    const file = new SourceFile(code, filename, extension);
    const program = file.parse();
    if (!program) continue;
    const found = survey(program, file);
    const generated = new GeneratedCode({ ...found, names });
    names.add(generated.prefix);
    edit(text, file, found, (site) => generated.plainFormOf(site));
    declare(text, file, generated.declarations(program, 'module'));
  }
  return text.hasChanged() ? appendHelpers(text, [], []) : null;
}

function edit(text: MagicString, file: SourceFile, found: Survey, formOf: (site: Site) => Form): void {
  for (const { start, end } of found.directives) {
    // With the directive gone a second pass does nothing. A `;` would end the prologue before a 'use strict'.
    text.update(start, end, /['"]/.test(file.nextCharacter(end)) ? '' : ';');
  }
  for (const call of found.guards) text.appendLeft(call.end - 1, PROOF);
  replaceOperators(text, file, found.sites, formOf);
}

/** The operands stay where they are, and so do their order, `this`, `await` and `yield`. */
function replaceOperators(text: MagicString, file: SourceFile, sites: Site[], formOf: (site: Site) => Form) {
  const { code } = file;
  const openings = new Map<number, string>();
  for (const site of sites) {
    const { start, end, left, operator } = site.node;
    const form = formOf(site);
    // In `else(a)<b` a helper's name would run into the keyword.
    const before = openings.get(start) ?? (/\w/.test(code.charAt(start - 1)) ? ' ' : '');
    openings.set(start, before + form.open);
    const at = file.nextToken(left.end);
    text.update(at, at + operator.length, form.between);
    text.prependLeft(end, form.close);
  }
  // Replaced text has a place in the source map and inserted text has none, so take a character along.
  for (const [start, opening] of openings) text.update(start, start + 1, opening + code[start]);
  // A bracket on the next line cannot continue `a < b++`, but it would continue our closing `)`.
  for (const end of new Set(sites.map(({ node }) => node.end))) {
    if (/[([`]/.test(file.nextCharacter(end))) text.appendLeft(end, ';');
  }
}

/** After the directives, and after the comments that open a file, since some of those are pragmas. */
function declare(text: MagicString, file: SourceFile, declarations: Map<Body, string>): void {
  for (const [body, statements] of declarations) {
    const end = prologueOf(body).at(-1)?.end;
    if (end !== undefined) text.appendLeft(end, file.code[end - 1] === ';' ? statements : `;${statements}`);
    else if (body.type === 'Program') text.appendLeft(file.nextToken(body.hashbang?.end ?? 0), statements);
    else text.appendLeft(body.start + 1, statements);
  }
}

/** Each helper is mapped to its own operator, so that its frame in a stack trace points there. */
function appendHelpers(text: MagicString, helpers: string[], origins: [number, number][]): Rewritten {
  let code = text.toString();
  const { mappings } = text.generateDecodedMap({ hires: 'boundary' });
  let line = code.split('\n').length - 1;
  for (const [i, helper] of helpers.entries()) {
    // Some loaders type-check what they are given, and a helper must also be valid JavaScript.
    code += `\n// @ts-ignore\n${helper}`;
    line += 2;
    mappings[line] = [[0, 0, ...origins[i]]];
  }
  return {
    code,
    original: text.original,
    mappings: Array.from(mappings, (segments) => segments ?? []),
    hasHelpers: helpers.length > 0,
  };
}
