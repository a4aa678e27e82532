// Finds the scripts in a Vue or Svelte file.

export interface ComponentScript {
  /** The file up to the script's end, blank before its start, so that offsets and lines are the file's own. */
  code: string;
  /** Its `lang`, such as `'ts'`. */
  extension: string;
}

// A quoted attribute may hold a `>`, as in `generic="T extends Array<string>"`.
const COMMENT_OR_SCRIPT =
  /<!--.*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)(.*?)<\/script\s*>/gs;
const LANG = /\slang\s*=\s*["']?(\w+)/;

export function scriptsIn(component: string): ComponentScript[] {
  return [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: text, index }) => {
    if (!tag) return [];
    const blank = component.slice(0, index + tag.length).replace(/[^\n]/g, ' ');
    const lang = LANG.exec(tag)?.[1] ?? 'js';
    return { code: blank + text, extension: lang === 'typescript' ? 'ts' : lang };
  });
}
