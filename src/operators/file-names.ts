/** The extension of a script, before any query that a bundler has added. */
export const SCRIPT_EXTENSION = /\.([cm]?[jt]sx?)(?:$|\?)/;

/** A whole Vue or Svelte file. These queries ask for one part of it, or for something other than its code. */
export const COMPONENT_EXTENSION = /\.(?:vue|svelte)(?:$|\?(?!(?:.*&)?(?:vue|svelte|raw|url)(?:&|$)))/;

export function extensionOf(filename: string): string {
  return SCRIPT_EXTENSION.exec(filename)?.[1] ?? 'js';
}
