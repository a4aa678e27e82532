export const DIRECTIVE = 'use operators';

export const PLUGIN_NAME = 'pyfunctools:operators';

/** The cheap test that spares nearly every file from being parsed. */
export function mayHaveDirective(code: string): boolean {
  return code.includes(`'${DIRECTIVE}'`) || code.includes(`"${DIRECTIVE}"`);
}
