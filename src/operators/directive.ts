export const DIRECTIVE = 'use operators';

export const PLUGIN_NAME = 'pyfunctools:operators';

const QUOTED = `['"\`]${DIRECTIVE}['"\`]`;
const ANYWHERE = new RegExp(QUOTED);
const AS_STATEMENT = new RegExp(
  String.raw`(?:^|[;{})]|\*/|(?<!=)>)[ \t(]*${QUOTED}[ \t)]*(?:$|[;}]|/[/*])`,
  'm',
);

/** The cheap test that spares nearly every file from being parsed. */
export function mayHaveDirective(code: string): boolean {
  return ANYWHERE.test(code);
}

/** Whether this is a UTF-16 file with the directive, read as UTF-8. */
export function hasMisreadDirective(code: string): boolean {
  return code.includes([...DIRECTIVE].join('\0'));
}

/** For text that has no syntax tree: whether the string stands as a statement would, and is no mere mention. */
export function seemsToHaveDirective(code: string): boolean {
  return AS_STATEMENT.test(code);
}
