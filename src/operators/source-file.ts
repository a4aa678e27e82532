import type { Program } from 'oxc-parser';
import { seemsToHaveDirective } from './directive.js';
import { parser } from './parser.js';
import type { TreeSource } from './survey.js';

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

/** One file's text, and the questions about it that its syntax tree does not answer. */
export class SourceFile implements TreeSource {
  readonly visitorKeys = parser().visitorKeys;
  readonly #lineStarts: number[];

  constructor(
    readonly code: string,
    readonly name: string,
    readonly extension: string,
  ) {
    this.#lineStarts = [0, ...Array.from(this.code.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  /** A file that we cannot parse, and that only mentions the directive, is not ours to refuse. */
  parse(): Program | undefined {
    // JSX is common in `.js` files and conflicts with nothing there. In `.ts` it would, with `<T>x`.
    const lang = this.extension.endsWith('tsx') ? 'tsx' : this.extension.endsWith('ts') ? 'ts' : 'jsx';
    const parseAs = (sourceType: 'unambiguous' | 'commonjs') =>
      parser().parseSync(this.name, this.code, { lang, sourceType });
    const parsed = parseAs('unambiguous');
    if (!parsed.errors.length) return parsed.program;
    // Only CommonJS allows a `return` at the top level.
    const retried = parseAs('commonjs');
    if (!retried.errors.length) return retried.program;
    if (!seemsToHaveDirective(this.code)) return undefined;
    const [{ message, labels }] = parsed.errors;
    throw this.syntaxError(labels[0] ?? { start: 0 }, message);
  }

  /** The line and column of an offset, both counted from 0. */
  locate(offset: number): [line: number, column: number] {
    const line = this.#lineStarts.findLastIndex((start) => start <= offset);
    return [line, offset - this.#lineStarts[line]];
  }

  /** Where the first token at or after `offset` starts. */
  nextToken(offset: number): number {
    SPACE_AND_COMMENTS.lastIndex = offset;
    SPACE_AND_COMMENTS.test(this.code);
    return SPACE_AND_COMMENTS.lastIndex;
  }

  nextCharacter(offset: number): string {
    return this.code.charAt(this.nextToken(offset));
  }

  syntaxError({ start }: { start: number }, message: string): SyntaxError {
    const [line, column] = this.locate(start);
    return new SyntaxError(`${this.name}:${line + 1}:${column + 1}: ${message}`);
  }
}
