import { SourceMap } from 'node:module';
import { expect, test } from 'vitest';
import { formatForBundlers } from './format.js';
import loader from './loader.js';
import { rewriteWithMap } from './source-maps.js';

const CODE = "'use operators';\nfirst();\nf(a < b); last();";

/** One line of code for each of the source's first lines. */
const mapOf = (source: string, more = {}) => ({
  version: 3,
  sources: [source],
  names: [],
  mappings: 'AAAA;AACA;AACA',
  ...more,
});

const ROUTES = {
  'a comment'(earlier: object) {
    const comment = `//# ${'sourceMappingURL'}=data:application/json;base64,${btoa(JSON.stringify(earlier))}`;
    const code = rewriteWithMap(`${CODE}\n${comment}`, '/app/a.js', formatForBundlers) ?? '';
    return { code, map: JSON.parse(atob(code.slice(code.lastIndexOf(',') + 1))) };
  },
  'the loader'(earlier: object) {
    const result = { code: '', map: {} };
    const callback = (_: null, code: string, map: unknown) => Object.assign(result, { code, map });
    loader.call({ resourcePath: '/app/a.js', callback }, CODE, earlier);
    return result;
  },
};

for (const [route, rewrite] of Object.entries(ROUTES)) {
  const origin = (earlier: object, text: string) => {
    const { code, map } = rewrite(earlier);
    const lines = code.split('\n');
    const line = lines.findIndex((each) => each.includes(text));
    const entry = new SourceMap(map).findEntry(line, lines[line].indexOf(text));
    return 'originalSource' in entry && `${entry.originalSource}:${entry.originalLine}`;
  };

  test.each([
    [undefined, 'orig.ts', 'file:///app/orig.ts'],
    ['', 'orig.ts', 'file:///app/orig.ts'],
    ['src', 'orig.ts', 'file:///app/src/orig.ts'],
    ['../src/', 'orig.ts', 'file:///src/orig.ts'],
    ['/root', 'orig.ts', 'file:///root/orig.ts'],
    ['src', '/other/orig.ts', 'file:///other/orig.ts'],
    ['webpack://app', './orig.ts', 'webpack://app/orig.ts'],
    ['webpack://', 'app/orig.ts', 'webpack://app/orig.ts'],
  ])(`${route}: the root %j and the source %j`, (sourceRoot, source, expected) => {
    expect(origin(mapOf(source, { sourceRoot }), 'first')).toBe(`${expected}:1`);
  });

  test(`${route}: each section has its own offset, root and sources`, () => {
    const sections = [
      { offset: { line: 1, column: 0 }, map: mapOf('same.ts') },
      {
        offset: { line: 2, column: 10 },
        map: mapOf('same.ts', { sourceRoot: 'lib', sourcesContent: ['text'] }),
      },
    ];
    const earlier = { version: 3, sections };
    expect(['first', 'f((', 'last'].map((text) => origin(earlier, text))).toEqual([
      'file:///app/same.ts:0',
      'file:///app/same.ts:1',
      'file:///app/lib/same.ts:0',
    ]);
    expect(rewrite(earlier).map.sourcesContent).toEqual([null, 'text']);
  });
}

test('a broken map in a comment gives way to our own', () => {
  expect(ROUTES['a comment']({ version: 3 }).map.sources).toEqual(['file:///app/a.js']);
});
