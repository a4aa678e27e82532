// What an entry and a ticket say of tags. This is part of the stored format.
import { keyText } from '../key-text.js';

export const LOG_KEY = 'pyfunctools:1:tags';
/** No cache has this channel, since a colon in a name is escaped. */
export const TAG_CHANNEL = 'pyfunctools:1::tags';
/** Follows the generation in a tagged entry, which makes that vacant to a version without tags. */
export const TAGGED_MARK = '#';
export const SEPARATOR = '\t';

/** How far the log of tags had come when a load began. */
export interface Position {
  readonly epoch: string;
  readonly score: number;
}

/** Holds while none of the tags has been invalidated after the position. */
export interface Stamp extends Position {
  /** As `tagTexts` writes them. */
  readonly tags: readonly string[];
}

/** Tags as they are stored: of bounded length, well-formed, and free of tabs and line feeds. */
export function tagTexts(tags: readonly string[]): string[] {
  return Array.from(new Set(tags), (tag) => keyText([tag]));
}

export function stampText({ epoch, score, tags }: Stamp): string {
  return `${[epoch, score, ...tags].join(SEPARATOR)}\n`;
}

/** The stamp at the start of a tagged payload, and what follows it. */
export function splitStamp(text: string): [Stamp, string] | undefined {
  const end = text.indexOf('\n');
  const [epoch, score, ...tags] = text.slice(0, Math.max(end, 0)).split(SEPARATOR);
  return /^\d+$/.test(score) ? [{ epoch, score: Number(score), tags }, text.slice(end + 1)] : undefined;
}

export function withPosition(ticket: string, { epoch, score }: Position): string {
  return `${ticket}/${epoch}/${score}`;
}

export function positionIn(ticket: string): Position | undefined {
  const [, epoch, score] = ticket.split('/');
  return score === undefined ? undefined : { epoch, score: Number(score) };
}
