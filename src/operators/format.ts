/** How a file gets at another module: by `import` or by `require`. */
export type Format = 'module' | 'commonjs';

/** What a file shows of its own format. */
export interface FormatClues {
  extension: string;
  /** Whether it uses `import`, `export` or a top-level `await`. In CommonJS, types do not count. */
  hasModuleSyntax: boolean;
  /** Whether it uses the `require`, `module` or `exports` of its host, or syntax that stands for them. */
  looksLikeCommonJs: boolean;
}

export type ChooseFormat = (clues: FormatClues) => Format;

/** In doubt it is `import`, which every bundler understands. */
export function formatForBundlers({ extension, hasModuleSyntax, looksLikeCommonJs }: FormatClues): Format {
  if (extension.startsWith('c')) return 'commonjs';
  return extension.startsWith('m') || hasModuleSyntax || !looksLikeCommonJs ? 'module' : 'commonjs';
}
