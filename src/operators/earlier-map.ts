// Hosts read only the last source map of a file. So if an earlier tool has left one, ours must lead through it.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { DecodedSourceMap, SourceMapSegment } from 'magic-string';

/** An index map is a list of these. Any other map is the only section of its file. */
interface Section {
  offset: { line: number; column: number };
  map: SourceMapPayload;
}

/** Our mappings, led on to the sources of `earlier`. Its relative paths start from `base`. */
export function chain(ours: SourceMapSegment[][], earlier: object, base: URL): DecodedSourceMap {
  const sources: string[] = [];
  const sourcesContent: (string | null)[] = [];
  const sections = sectionsOf(earlier).map(({ offset, map }) => {
    const firstSource = sources.length;
    for (const [i, source] of map.sources.entries()) {
      sources.push(locate(source ?? '', map.sourceRoot, base));
      sourcesContent.push(map.sourcesContent?.[i] ?? null);
    }
    // With numbers for names, an entry tells its place in the joined list.
    const numbered = map.sources.map((_, i) => String(firstSource + i));
    return { offset, entries: new SourceMap({ ...map, sources: numbered, sourceRoot: '' }) };
  });

  const trace = ([ownColumn, , line = 0, column = 0]: SourceMapSegment): SourceMapSegment[] => {
    const section = sections.findLast(({ offset }) => (offset.line - line || offset.column - column) <= 0);
    if (!section) return [];
    const { offset, entries } = section;
    const entry = entries.findEntry(
      line - offset.line,
      line === offset.line ? column - offset.column : column,
    );
    if (!('originalSource' in entry) || entry.originalSource === undefined) return [];
    return [[ownColumn, Number(entry.originalSource), entry.originalLine, entry.originalColumn]];
  };
  return { sources, sourcesContent, names: [], mappings: ours.map((segments) => segments.flatMap(trace)) };
}

function sectionsOf(map: object): Section[] {
  if ('sections' in map) return map.sections as Section[];
  return [{ offset: { line: 0, column: 0 }, map: map as SourceMapPayload }];
}

/** The root is a folder, with or without its last slash, and does not apply to a source that has its own. */
function locate(source: string, root: string | undefined, base: URL): string {
  const standsAlone = !root || isAbsolute(source) || URL.canParse(source);
  const path = standsAlone ? source : root.replace(/\/?$/, '/') + source;
  return (isAbsolute(path) ? pathToFileURL(path) : new URL(path, base)).href;
}
