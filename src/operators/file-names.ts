/** The extension of a script, before any query that a bundler has added. */
export const SCRIPT_EXTENSION = /\.([cm]?[jt]sx?)(?:$|\?)/i;

/** A whole Vue or Svelte file. These queries ask for one part of it, or for something other than its code. */
export const COMPONENT_EXTENSION = /\.(?:vue|svelte)(?:$|\?(?!(?:.*&)?(?:vue|svelte|raw|url)(?:&|$)))/;

/** A virtual module or a command, which bundlers take for JavaScript. */
export const NO_EXTENSION = /^(?:[^?]*[\\/])?[^.\\/?]+(?:$|\?)/;

/** The queries by which an import asks for a file's text or address. */
export const DATA_QUERY = /\?(?:.*&)?(?:raw|url)(?:&|$)/;

/** What hosts call the kinds of module that hold code. */
export const LANGUAGE = /^[jt]sx?$/;

/** `language` is the host's word for the file, for a name that does not tell. */
export function extensionOf(filename: string, language = 'js'): string {
  return SCRIPT_EXTENSION.exec(filename)?.[1].toLowerCase() ?? language;
}
