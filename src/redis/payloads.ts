import { typeName } from '../support/errors.js';
import { type Copy, copierOf } from './copier.js';
import { devalueCodec } from './devalue-codec.js';
import { failure } from './report.js';
import { isWellFormed } from './text.js';
import type { ClassCodec, Codec } from './types.js';

/** Preparing to copy a value costs about as much as parsing it twice. */
const PARSES_BEFORE_COPYING = 2;

/** Turns results into payloads: the codec's text behind a label, so that no codec misreads another's. */
export class Payloads {
  /** Whether parsing runs no code of the user's, so that a copy of one parsed value is as good as another. */
  readonly isPlain: boolean;
  readonly #name: string;
  readonly #label: string;
  readonly #codec: Codec;

  constructor(name: string, codec: Codec | undefined, classes: Record<string, ClassCodec> = {}) {
    this.isPlain = !codec && !Object.keys(classes).length;
    this.#name = name;
    this.#label = codec ? 'custom:' : 'devalue6:';
    this.#codec = codec ?? devalueCodec(classes);
  }

  /** The payload of a result, and the value that a hit on it would give. Refuses a result that has none. */
  encode(result: unknown): { payload: Payload; value: unknown } {
    try {
      const text: unknown = this.#codec.stringify(result);
      if (typeof text !== 'string') throw new TypeError(`stringify returned '${typeName(text)}', not text`);
      if (!isWellFormed(text)) throw new TypeError('stringify returned half of a surrogate pair');
      return { payload: this.from(this.#label + text), value: this.#codec.parse(text) };
    } catch (cause) {
      const { message } = failure(this.#name, 'cannot store the result', cause);
      const remedy = 'return plain data, use the classes option, or pass a codec that can';
      throw new TypeError(`${message}; ${remedy}`, { cause });
    }
  }

  from(text: string): Payload {
    return new Payload(this, text);
  }

  parse(text: string): unknown {
    if (!text.startsWith(this.#label)) throw new TypeError('it was written with another codec');
    return this.#codec.parse(text.slice(this.#label.length));
  }
}

/** A value as it is stored. Any number of calls may share one. */
export class Payload {
  readonly text: string;
  readonly #payloads: Payloads;
  #parses = 0;
  #copy: Copy | undefined;

  constructor(payloads: Payloads, text: string) {
    this.text = text;
    this.#payloads = payloads;
  }

  /** A new value each time, for the caller to keep and change. */
  decode(): unknown {
    if (this.#copy) return this.#copy();
    const value = this.#payloads.parse(this.text);
    if (this.#parses++ === PARSES_BEFORE_COPYING && this.#payloads.isPlain) this.#copy = copierOf(value);
    return this.#copy ? this.#copy() : value;
  }
}
