import { expect, test } from 'vitest';
import { PAGES } from './examples.js';
import { anchorsOf, brokenLinks } from './links.js';

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test('a broken link of each kind is noticed', () => {
  const text = [
    '# Here',
    '[good](#here), [good](protocol.md#hash "Title"), [good](../README.md), [not ours](https://example.com/#x)',
    '`[code](not-a-link.md)`',
    '[file](gone.md), [`anchor`](protocol.md#gone), [own anchor](#gone), ![image](gone.svg)',
    '[named like a scheme](http-gone.md) <img src="gone.png">',
    '[reference]: gone-too.md',
  ].join('\n');
  expect(brokenLinks('docs/page.md', text)).toEqual([
    'gone.md',
    'protocol.md#gone',
    '#gone',
    'gone.svg',
    'http-gone.md',
    'gone.png',
    'gone-too.md',
  ]);
});

test('a repeated heading is numbered, and a comment in a code block is no heading', () => {
  const text = ['# Native `<` throws', '## Limits', '```sh', '# comment', '```', '## Limits'].join('\n');
  expect([...anchorsOf(text)]).toEqual(['native--throws', 'limits', 'limits-1']);
});
