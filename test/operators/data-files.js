// Files that hold the directive and are named like code, but that a program uses as data.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const TEXT = "'use operators';\r\nexport default ['é😀', 9] < ['é😀', 10];\r\n";

/** Every byte, so it is neither UTF-8 nor a program. */
const BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

export const DATA_FILES = {
  'text.js': TEXT,
  'linked.js': `${TEXT}// linked`,
  'video.ts': Buffer.concat([Buffer.from(TEXT), BYTES]),
  'plain-video.ts': BYTES,
};

export const VIDEOS = ['video.ts', 'plain-video.ts'];
const ASSETS = ['linked.js', ...VIDEOS];

/** Statements that import the videos and keep their addresses. */
export const useVideos = (attributes = '') =>
  VIDEOS.map(
    (name, i) => `import video${i} from './${name}' ${attributes}; globalThis.video${i} = video${i};`,
  ).join('\n');

/** Each asset must be somewhere in the folder, under any name. */
export function checkAssets(project, folder, assets = ASSETS) {
  const emitted = readdirSync(join(project.root, folder), { recursive: true })
    .map((name) => join(project.root, folder, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path));
  const isEmitted = (name) => emitted.some((bytes) => bytes.equals(Buffer.from(DATA_FILES[name])));
  assert.deepEqual(assets.filter(isEmitted), assets);
}

/** A program that prints the text as each of these imports gives it. */
export function printing(...imports) {
  const names = imports.map((_, i) => `text${i}`);
  const statements = imports.map((from, i) => `import ${names[i]} from ${from};`);
  return `${statements.join('\n')}\nconsole.log(JSON.stringify([${names}]));`;
}

export async function checkPrinted(project, expected, ...args) {
  assert.deepEqual(JSON.parse((await project.node(...args)).stdout), expected);
}

/** Statements that make a bundler emit the assets. */
export const LINKS = ASSETS.map(
  (name) => `globalThis['${name}'] = new URL('./${name}', import.meta.url);`,
).join('\n');

/** For webpack and Rspack: every way to text, the same file as code, and the assets. */
export const WEBPACK_DATA = {
  files: {
    ...DATA_FILES,
    'node_modules/raw-loader/index.js':
      "module.exports = (text) => 'export default ' + JSON.stringify(text);",
    'data.js':
      printing(
        "'./text.js?raw'",
        "'./text.js' with { type: 'text' }",
        "'raw-loader!./text.js'",
        "'./text.js'",
      ) + LINKS,
  },
  settings: `entry: './data.js', target: 'node', module: { rules: [{ resourceQuery: /raw/, type: 'asset/source' }] }`,
  async check(project) {
    project.write({ 'dist/package.json': '{ "type": "commonjs" }' });
    await checkPrinted(project, [TEXT, TEXT, TEXT, true], 'dist/main.js');
    checkAssets(project, 'dist');
  },
};
