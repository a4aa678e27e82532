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
export const PEERS = ['oxc-parser'];
export const REGISTER = ['--import', 'pyfunctools/register'];
export const TSX = ['--import', 'tsx'];

/** No telemetry, and no look-up of updates. */
export const ENVIRONMENT = {
  PATH: process.env.PATH,
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
};

export class Project {
  /** A copy of the fixture, which can find pyfunctools, `packages`, and whatever `parent` can. */
  constructor(packages, binary = process.execPath, parent = tmpdir()) {
    this.root = mkdtempSync(join(parent, 'pyfunctools-operators-'));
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

  /** Writes the set-up that the manual gives for this file, or the same with a kindred host's plugin. */
  followManual(name, host) {
    const snippet = MANUAL.split('```').find((block) => block.startsWith(`js\n// ${name}\n`));
    assert(snippet, `the manual has no ${name}`);
    const text = snippet.slice('js\n'.length);
    this.write({ [name]: host ? text.replace(/\w+(?= as operators)/, host) : text });
  }

  /** Runs Node in the project, free of the test runner's settings. A failure rejects, with all its output. */
  async node(...args) {
    const options = { cwd: this.root, env: ENVIRONMENT };
    return promisify(execFile)(this.binary, args, options).catch((error) => {
      throw new Error(error.message + error.stdout);
    });
  }

  /** Runs the fixture's program, and checks its answers. Gives the stack trace of its failed comparison. */
  async checkAnswers(...args) {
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
    return stack;
  }

  /** The same, and the helper's frame and the caller's must both lead to the line that the user wrote. */
  async checkFixture(extension, ...args) {
    const { stack, found, line } = await this.#trace(extension, args);
    assert.deepEqual(found.slice(0, 2), [line, line], stack);
  }

  /** For a host that reads no source map of ours: the caller's frame still has its line. */
  async checkOwnFrame(extension, ...args) {
    const { stack, found, line } = await this.#trace(extension, args);
    assert(found.slice(0, 2).includes(line), stack);
  }

  async #trace(extension, args) {
    const stack = await this.checkAnswers(...args);
    const frames = [...stack.matchAll(new RegExp(`src[/\\\\]main\\.${extension}:(\\d+)`, 'g'))];
    const lines = readFileSync(join(this.root, `src/main.${extension}`), 'utf8').split('\n');
    const line = lines.findIndex((text) => text.includes('version < stranger')) + 1;
    return { stack, found: frames.map((frame) => Number(frame[1])), line };
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}
