// The forms in which hosts take our source map: beside the code, or as a comment in it.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type DecodedSourceMap, SourceMap } from 'magic-string';
import { decode } from './decode.js';
import { chain } from './earlier-map.js';
import type { ChooseFormat } from './format.js';
import { type Rewritten, rewrite } from './rewrite.js';
import type { TransformResult } from './types.js';

// In two parts, or tools would take it for this file's own comment.
const COMMENT = ['//#', 'sourceMappingURL='].join(' ');

/** The rewritten file, with the comment that takes a stack trace back to what the user wrote. */
export function rewriteWithMap(
  code: string,
  path: string,
  chooseFormat: ChooseFormat,
  language?: string,
): string | undefined {
  const rewritten = rewrite(code, path, chooseFormat, language);
  if (!rewritten) return undefined;
  const url = pathToFileURL(path);
  const map = throughEarlierMap(rewritten, url) ?? ownMap(rewritten, url.href);
  return `${rewritten.code}\n${COMMENT}${new SourceMap(map).toUrl()}`;
}

export function resultOf(rewritten: Rewritten, filename: string): TransformResult {
  const map = { version: 3, sources: [filename], sourcesContent: [rewritten.original], names: [] };
  const { mappings } = new SourceMap({ ...map, mappings: rewritten.mappings });
  return { code: rewritten.code, map: { ...map, mappings } };
}

export function ownMap({ original, mappings }: Rewritten, source: string): DecodedSourceMap {
  return { sources: [source], sourcesContent: [original], names: [], mappings };
}

function throughEarlierMap({ original, mappings }: Rewritten, file: URL): DecodedSourceMap | undefined {
  const reference = [...original.matchAll(new RegExp(`^${COMMENT}(\\S+)`, 'gm'))].at(-1)?.[1];
  if (!reference) return;
  try {
    const url = new URL(reference, file);
    const isInline = url.protocol === 'data:';
    const json = isInline ? Buffer.from(reference.split(',')[1], 'base64') : readFileSync(url);
    return chain(mappings, JSON.parse(decode(json)), isInline ? file : url);
  } catch {
    // Node, too, runs a file whose map is missing or broken.
    return;
  }
}
