import { Buffer } from 'node:buffer';

/** Whether the text survives UTF-8, which turns half a surrogate pair into another character. */
export function isWellFormed(text: string): boolean {
  return !/\p{Surrogate}/u.test(text);
}

/** The bytes that the view shows, and nothing else of its buffer. */
export function base64Of({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}
