import { keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import type { Kind, ValueCollection } from './kind.js';

/**
 * The content by which a mutable built-in is compared, as a list that must not be changed.
 * Plain objects and maps give `[key, value]` entries.
 */
export function contentsOf(value: object, kind: Kind): ArrayLike<unknown> {
  switch (kind) {
    case 'Array':
    case 'TypedArray':
      return value as unknown[];
    case 'Object':
      return keysOf(value).map((key) => [key, (value as Fields)[key]]);
    case 'Set':
    case 'Map':
      return (value as ValueCollection).__stored__?.() ?? [...(value as Set<unknown>)];
    case 'Date':
      return [(value as Date).getTime()];
    case 'ArrayBuffer':
      return new Uint8Array(value as ArrayBuffer);
    case 'DataView': {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
    default:
      return [value.toString()];
  }
}
