// A user's project in a temporary folder, with the built package installed in it.
// Plain JavaScript, so that `node --test` can use it too.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const repository = fileURLToPath(new URL('../..', import.meta.url));

export const MANUAL = readFileSync(join(repository, 'docs/operators.md'), 'utf8');
export const PEERS = ['oxc-parser', 'magic-string', 'unplugin'];
export const REGISTER = ['--import', 'pyfunctools/register'];
export const TSX = ['--import', 'tsx'];

export class Project {
  root = mkdtempSync(join(tmpdir(), 'pyfunctools-operators-'));

  /** A copy of the fixture, in which only `packages` and pyfunctools can be found. */
  constructor(packages, binary = process.execPath) {
    this.binary = binary;
    cpSync(join(repository, 'test/operators/fixture'), this.root, { recursive: true });
    for (const name of ['package.json', 'dist']) {
      cpSync(join(repository, name), join(this.root, 'node_modules/pyfunctools', name), { recursive: true });
    }
    for (const name of packages) {
      const link = join(this.root, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(repository, 'node_modules', name), link, 'junction');
    }
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, name)), { recursive: true });
      writeFileSync(join(this.root, name), text);
    }
  }

  /** Writes the set-up that the manual gives for this file. */
  followManual(name) {
    const snippet = MANUAL.split('```').find((block) => block.startsWith(`js\n// ${name}\n`));
    assert(snippet, `the manual has no ${name}`);
    this.write({ [name]: snippet.slice('js\n'.length) });
  }

  /** Runs Node in the project, free of the test runner's settings. A failure rejects, with all its output. */
  async node(...args) {
    const options = { cwd: this.root, env: { PATH: process.env.PATH, NO_COLOR: '1' } };
    return promisify(execFile)(this.binary, args, options).catch((error) => {
      throw new Error(error.message + error.stdout);
    });
  }

  /** Runs the fixture's program, and checks its answers and its stack trace. */
  async checkFixture(extension, ...args) {
    const { stdout, stderr } = await this.node(...args);
    assert.equal(stderr, '');
    const { stack, ...answers } = JSON.parse(stdout);
    assert.deepEqual(answers, {
      versions: [true, true, false, false, false, true],
      copy: true,
      tuples: true,
      missing: true,
      outside: false,
    });
    assert.match(stack, /^TypeError: '<' not supported between instances of '\w+' and 'Map'/);
    // The helper's frame, then the caller's.
    const frames = [...stack.matchAll(new RegExp(`src[/\\\\]main\\.${extension}:(\\d+)`, 'g'))];
    const lines = readFileSync(join(this.root, `src/main.${extension}`), 'utf8').split('\n');
    const line = lines.findIndex((text) => text.includes('version < stranger')) + 1;
    const found = frames.slice(0, 2).map((frame) => Number(frame[1]));
    assert.deepEqual(found, [line, line], stack);
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}
