/**
 * A token that opens a compound value on a tape. The tokens of its `size` items follow it.
 * Every other token is an atom: a primitive, or an object that is held by reference.
 */
export abstract class Shape {
  /** A brand, since `instanceof` would run the traps of a proxy among the atoms. */
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  static is(token: unknown): token is Shape {
    return typeof token === 'object' && token !== null && #size in token;
  }

  get size(): number {
    return this.#size;
  }

  /** Whether a function could not tell two values with these shapes apart, given like items. */
  abstract matches(other: Shape): boolean;

  /** The value with these items. Unless it is `forUser`, it may share parts with the stored key. */
  abstract build(items: unknown[], forUser: boolean): unknown;
}

/**
 * The tokens of a large value, cut out of the tape. A key that holds the value many times holds one Part,
 * so that sharing never costs exponential time. A `Reader` opens it.
 */
export class Part {
  readonly #tokens: readonly unknown[];
  readonly hash: number;

  constructor(tokens: readonly unknown[], hash: number) {
    this.#tokens = tokens;
    this.hash = hash;
  }

  static is(token: unknown): token is Part {
    return typeof token === 'object' && token !== null && #tokens in token;
  }

  get tokens(): readonly unknown[] {
    return this.#tokens;
  }
}
