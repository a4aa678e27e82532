// Hosts read only the last source map of a file. So if an earlier tool has left one, ours must lead through it.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type DecodedSourceMap, SourceMap as EncodedMap, type SourceMapSegment } from 'magic-string';
import type { ChooseFormat } from './format.js';
import { type Rewritten, rewrite } from './rewrite.js';

// In two parts, or tools would take it for this file's own comment.
const COMMENT = ['//#', 'sourceMappingURL='].join(' ');

/** The rewritten file, with the comment that takes a stack trace back to what the user wrote. */
export function rewriteWithMap(code: string, path: string, chooseFormat: ChooseFormat): string | undefined {
  const rewritten = rewrite(code, path, chooseFormat);
  if (!rewritten) return undefined;
  const url = pathToFileURL(path);
  const earlier = earlierMap(rewritten.original, url);
  const map = earlier ? chain(rewritten.mappings, earlier.map, earlier.base) : ownMap(rewritten, url.href);
  return `${rewritten.code}\n${COMMENT}${new EncodedMap(map).toUrl()}`;
}

export function ownMap({ original, mappings }: Rewritten, source: string): DecodedSourceMap {
  return { sources: [source], sourcesContent: [original], names: [], mappings };
}

function earlierMap(code: string, file: URL): { map: SourceMap; base: URL } | undefined {
  const reference = [...code.matchAll(new RegExp(`^${COMMENT}(\\S+)`, 'gm'))].at(-1)?.[1];
  if (!reference) return;
  try {
    const url = new URL(reference, file);
    const isInline = url.protocol === 'data:';
    const json = isInline ? Buffer.from(reference.split(',')[1], 'base64') : readFileSync(url);
    return { map: new SourceMap(JSON.parse(json.toString())), base: isInline ? file : url };
  } catch {
    // Node, too, runs a file whose map is missing or broken.
    return;
  }
}

export function chain(ours: SourceMapSegment[][], earlier: SourceMap, base: URL): DecodedSourceMap {
  const { sources, sourcesContent, sourceRoot } = earlier.payload;
  const trace = ([column, , line = 0, earlierColumn = 0]: SourceMapSegment): SourceMapSegment[] => {
    const entry = earlier.findEntry(line, earlierColumn);
    if (!('originalSource' in entry) || entry.originalSource === undefined) return [];
    return [[column, sources.indexOf(entry.originalSource), entry.originalLine, entry.originalColumn]];
  };
  return {
    sources: sources.map((source) => locate((sourceRoot ?? '') + source, base)),
    sourcesContent,
    names: [],
    mappings: ours.map((segments) => segments.flatMap(trace)),
  };
}

function locate(source: string, base: URL): string {
  return (isAbsolute(source) ? pathToFileURL(source) : new URL(source, base)).href;
}
