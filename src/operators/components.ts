// Finds the scripts in a Vue or Svelte file, with the framework's own parser where that can be had.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';

export interface ComponentScript {
  /** The file up to the script's end, blank before its start, so that offsets and lines are the file's own. */
  code: string;
  /** Its `lang`, such as `'ts'`. */
  extension: string;
}

/** Where the text between a script's tags lies. */
interface Block {
  start: number;
  end: number;
  lang: string | undefined;
}

type Parser<Tree> = { parse(source: string, options: object): Tree };
type VueBlock = { lang?: string; loc: Record<'start' | 'end', { offset: number }> } | null;
type SvelteBlock = { start: number; content: { start: number; end: number } } | undefined;

export function scriptsIn(component: string, filename: string): ComponentScript[] {
  const blocks = findBlocks(component, filename).sort((a, b) => a.start - b.start);
  // Svelte reads both scripts in the language that one of them names.
  const shared = blocks.find(({ lang }) => lang)?.lang ?? 'js';
  return blocks.map(({ start, end, lang = shared }) => ({
    code: component.slice(0, start).replace(/[^\n]/g, ' ') + component.slice(start, end),
    extension: lang === 'typescript' ? 'ts' : lang,
  }));
}

function findBlocks(component: string, filename: string): Block[] {
  const [path] = filename.split('?');
  try {
    return path.endsWith('.vue')
      ? parseVue(component, load('vue/compiler-sfc', path))
      : parseSvelte(component, load('svelte/compiler', path));
  } catch {
    // The framework is not installed, or the file has yet to meet a preprocessor, as for Sass.
    return scan(component);
  }
}

/** The package nearest to the file. One that is linked in from outside the project gets the project's. */
function load<Package>(name: string, path: string): Package {
  const require = createRequire(import.meta.url);
  return require(require.resolve(name, { paths: [dirname(resolve(path)), process.cwd()] }));
}

function parseVue(component: string, vue: Parser<{ descriptor: Record<string, VueBlock> }>): Block[] {
  const { descriptor } = vue.parse(component, { sourceMap: false });
  return [descriptor.script, descriptor.scriptSetup]
    .filter((block) => !!block)
    .map(({ loc, lang }) => ({ start: loc.start.offset, end: loc.end.offset, lang }));
}

function parseSvelte(component: string, svelte: Parser<Record<string, SvelteBlock>>): Block[] {
  const { module, instance } = svelte.parse(component, { modern: true });
  return [module, instance]
    .filter((block) => !!block)
    .map(({ start: tagStart, content: { start, end } }) => ({
      start,
      end,
      lang: langOf(component.slice(tagStart, start)),
    }));
}

// A quoted attribute may hold a `>`, as in `generic="T extends Array<string>"`.
const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const NO_QUOTE_BEFORE = '(?<!["\'`])';
// A false style would swallow the script after it, so a style must open its line or follow a tag.
const NAME = String.raw`script|(?<=(?:^|>)\s*<)style`;
const COMMENT_OR_BLOCK = new RegExp(
  String.raw`${NO_QUOTE_BEFORE}(?:<!--.*?-->|(<(${NAME})${ATTRIBUTES}(?<!/)>)(.*?)</\2\s*>)`,
  'gms',
);

/** It knows no expressions and no attributes of other tags, and may take a `<script>` deep in one for real. */
function scan(component: string): Block[] {
  return [...component.matchAll(COMMENT_OR_BLOCK)].flatMap(({ 1: tag, 2: name, 3: text, index }) => {
    if (name !== 'script') return [];
    const start = index + tag.length;
    return { start, end: start + text.length, lang: langOf(tag) };
  });
}

function langOf(tag: string): string | undefined {
  return /\slang\s*=\s*["']?(\w+)/.exec(tag)?.[1];
}
