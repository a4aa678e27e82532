/** What `transform` gives for a file that has the directive. */
export interface TransformResult {
  /** The rewritten file, still in its own language. Every line keeps its number. */
  code: string;
  /** A source map from `code` back to the input. */
  map: { version: number; sources: string[]; sourcesContent: string[]; names: string[]; mappings: string };
}
