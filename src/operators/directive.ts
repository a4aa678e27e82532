export const DIRECTIVE = 'use operators';

/** The cheap test that spares nearly every file from being parsed. */
export function mayHaveDirective(code: string): boolean {
  return code.includes(`'${DIRECTIVE}'`) || code.includes(`"${DIRECTIVE}"`);
}
