// The hooks of `compareBy` and `dataclass` only compare a key. So that key follows such an instance on the tape,
// and two of one class whose keys have the very same tokens match without a hook. In every other case the hooks
// decide, as they do for any instance.
import { isContainer, rowOf } from '../protocol/kind.js';
import { type Derivation, derivationOf } from '../protocol/order-key.js';
import type { Fields } from '../support/types.js';
import { Shape } from './shape.js';

/** A table holds what it is given of a key, which may have been computed. More is not worth the memory. */
const MOST_TOKENS = 32;
const MOST_CHARACTERS = 256;

/** There is one for each class. Its items are the instance, and its key. */
export class Derived extends Shape {
  readonly #derivation: Derivation;
  private readonly eqHook: unknown;
  private readonly hashHook: unknown;

  constructor(derivation: Derivation, instance: Fields) {
    super(2);
    this.#derivation = derivation;
    this.eqHook = instance.__eq__;
    this.hashHook = instance.__hash__;
  }

  static override is(token: unknown): token is Derived {
    return typeof token === 'object' && token !== null && #derivation in token;
  }

  /** An instance can have hooks of its own, and a class can be given others. */
  describes(instance: Fields): boolean {
    return instance.__eq__ === this.eqHook && instance.__hash__ === this.hashHook;
  }

  keyOf(instance: object): unknown {
    const { key } = this.#derivation;
    return key(instance);
  }

  matches(other: Shape): boolean {
    return other === this;
  }

  build([instance]: unknown[]): unknown {
    return instance;
  }
}

const shapes = /* @__PURE__ */ new WeakMap<object, Derived>();

/** The shape of an instance whose key alone decides what it equals within its class. */
export function derivedShapeOf(instance: Fields): Derived | undefined {
  const derivation = derivationOf(instance.__hash__);
  if (derivation === undefined) return undefined;
  const known = shapes.get(Object.getPrototypeOf(instance));
  return known?.describes(instance) ? known : newShape(derivation, instance);
}

function newShape(derivation: Derivation, instance: Fields): Derived | undefined {
  const prototype = Object.getPrototypeOf(instance);
  if (prototype === null || derivationOf(instance.__eq__) !== derivation) return undefined;
  // The hooks of `compareBy` decline in a class that has copied them, and a container may also equal plain data.
  if (!derivation.accepts(instance, instance) || isContainer(rowOf(instance))) return undefined;
  const shape = new Derived(derivation, instance);
  shapes.set(prototype, shape);
  return shape;
}

export function isWorthSpelling(tokens: readonly unknown[], length: number): boolean {
  if (length > MOST_TOKENS) return false;
  for (let i = 0; i < length; i++) {
    const token = tokens[i];
    if (typeof token === 'string' && token.length > MOST_CHARACTERS) return false;
  }
  return true;
}

/** Whether the token at this index is an instance for which the tokens of its key stand. */
export function isSpelledOut(tokens: readonly unknown[], index: number): boolean {
  return index > 0 && Derived.is(tokens[index - 1]);
}
