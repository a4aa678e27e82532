// Follows the relative links of a Markdown page, as GitHub would.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Inline links and images, definitions of reference links, and HTML attributes. */
const LINK = /\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:href|src)="([^"]+)"/gm;
const ABSOLUTE = /^[a-z]+:/;

const withoutCodeBlocks = (text: string) => text.replace(/^ *```.*?^ *```$/gms, '');

export function anchorsOf(text: string): Set<string> {
  const anchors = new Set<string>();
  for (const [, heading] of withoutCodeBlocks(text).matchAll(/^#+ (.+)/gm)) {
    const slug = heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

/** The links in `text` that lead to no file or no heading, if it stands at `page`. */
export function brokenLinks(page: string, text = readFileSync(page, 'utf8')): string[] {
  const prose = withoutCodeBlocks(text).replace(/`[^`]*`/g, 'code');
  const resolves = (link: string) => {
    const [path, anchor] = link.split('#');
    if (!path) return anchorsOf(text).has(anchor);
    const file = join(dirname(page), path);
    return existsSync(file) && (!anchor || anchorsOf(readFileSync(file, 'utf8')).has(anchor));
  };
  return [...prose.matchAll(LINK)]
    .map(([, inline, reference, attribute]) => inline ?? reference ?? attribute)
    .filter((link) => !ABSOLUTE.test(link) && !resolves(link));
}
