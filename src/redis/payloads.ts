import { typeName } from '../support/errors.js';
import { devalueCodec } from './devalue-codec.js';
import { failure } from './report.js';
import { isWellFormed } from './text.js';
import type { Codec } from './types.js';

/** A value as it is stored: the codec's text behind a label, so that no codec misreads another's. */
export class Payloads {
  readonly #name: string;
  readonly #label: string;
  readonly #codec: Codec;

  constructor(name: string, codec: Codec | undefined) {
    this.#name = name;
    this.#label = codec ? 'custom:' : 'devalue6:';
    this.#codec = codec ?? devalueCodec();
  }

  /** The payload of a result, and the value that a hit on it would give. Refuses a result that has none. */
  encode(result: unknown): { payload: string; value: unknown } {
    try {
      const text: unknown = this.#codec.stringify(result);
      if (typeof text !== 'string') throw new TypeError(`stringify returned '${typeName(text)}', not text`);
      if (!isWellFormed(text)) throw new TypeError('stringify returned half of a surrogate pair');
      return { payload: this.#label + text, value: this.#codec.parse(text) };
    } catch (cause) {
      const { message } = failure(this.#name, 'cannot store the result', cause);
      throw new TypeError(`${message}; return plain data, or pass a codec that can`, { cause });
    }
  }

  decode(payload: string): unknown {
    if (!payload.startsWith(this.#label)) throw new TypeError('it was written with another codec');
    return this.#codec.parse(payload.slice(this.#label.length));
  }
}
