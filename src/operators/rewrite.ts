import type { MagicString, SourceMapSegment } from 'magic-string';
import { mayHaveDirective } from './directive.js';
import { GeneratedCode } from './generated-code.js';
import { peer } from './peers.js';
import { SourceFile } from './source-file.js';
import { type Site, survey } from './survey.js';
import { type Body, prologueOf } from './syntax.js';
import type { Format } from './types.js';

export interface Rewritten {
  code: string;
  /** The text that `mappings` points into. */
  original: string;
  mappings: SourceMapSegment[][];
}

/** What a file shows of its own format. */
export interface FormatClues {
  extension: string;
  hasModuleSyntax: boolean;
  looksLikeCommonJs: boolean;
}

/** The transform itself. It adds no line before the end of the file, so line numbers hold without a map. */
export function rewrite(
  code: string,
  filename: string,
  chooseFormat: (clues: FormatClues) => Format,
): Rewritten | null {
  if (!mayHaveDirective(code)) return null;
  const file = new SourceFile(code, filename);
  const { program, module } = file.parse();
  const { directives, sites, guards, names, looksLikeCommonJs } = survey(program, file);
  if (!directives.length) return null;

  const text = new (peer('magic-string').default)(file.code);
  for (const { start, end } of directives) {
    // With the directive gone a second pass does nothing. A `;` would end the prologue before a 'use strict'.
    text.update(start, end, /['"]/.test(file.nextCharacter(end)) ? '' : ';');
  }
  for (const call of guards) text.appendLeft(call.end - 1, "'transformed'");

  const generated = new GeneratedCode(names);
  replaceOperators(sites, generated, text, file);

  const format = chooseFormat({
    extension: file.extension,
    hasModuleSyntax: module.hasModuleSyntax,
    looksLikeCommonJs,
  });
  // First of all imports, so that the library is ready even if a cycle calls into this file early.
  for (const [body, statements] of generated.declarations(program, format)) {
    insertAtTop(body, statements, text, file);
  }

  const origins = sites.map(({ node }) => file.locate(file.nextToken(node.left.end)));
  return appendHelpers(text, generated.helpers, origins);
}

/** The operands stay where they are, and so do their order, `this`, `await` and `yield`. */
function replaceOperators(sites: Site[], generated: GeneratedCode, text: MagicString, file: SourceFile) {
  const { code } = file;
  const openings = new Map<number, string>();
  for (const { node, home } of sites) {
    const { start, end, left, operator } = node;
    const form = home ? generated.inline(operator, home) : generated.call(operator);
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
function insertAtTop(body: Body, statements: string, text: MagicString, file: SourceFile): void {
  const end = prologueOf(body).at(-1)?.end;
  if (end !== undefined) text.appendLeft(end, file.code[end - 1] === ';' ? statements : `;${statements}`);
  else if (body.type === 'Program') text.appendLeft(file.nextToken(body.hashbang?.end ?? 0), statements);
  else text.appendLeft(body.start + 1, statements);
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
  return { code, original: text.original, mappings: Array.from(mappings, (segments) => segments ?? []) };
}
