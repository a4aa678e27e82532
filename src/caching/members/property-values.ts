import { ownerOf } from '../../support/objects.js';

/**
 * The values of one cached property. Where it can, a value is a hidden own property that shadows the
 * getter: as fast as a field, and open to `delete`. Otherwise it is held in a WeakMap.
 */
export class PropertyValues {
  readonly #aside = new WeakMap<object, unknown>();
  readonly #name: string | symbol;
  readonly #getter: unknown;

  constructor(name: string | symbol, getter: unknown) {
    this.#name = name;
    this.#getter = getter;
  }

  has(self: object): boolean {
    return this.#aside.has(self) || !!this.#shadow(self);
  }

  get(self: object): unknown {
    const shadow = this.#shadow(self);
    return shadow ? shadow.value : this.#aside.get(self);
  }

  set(self: object, value: unknown): void {
    const descriptor = { value, writable: true, configurable: true };
    if (
      this.#mayShadow(self) &&
      !this.#aside.has(self) &&
      Reflect.defineProperty(self, this.#name, descriptor)
    )
      return;
    if (!this.#shadow(self)) this.#aside.set(self, value);
    else if (!Reflect.set(self, this.#name, value)) throw this.#locked();
  }

  /** Drops the value, and tells whether it could. */
  forget(self: object): boolean {
    this.#aside.delete(self);
    return !this.#shadow(self) || Reflect.deleteProperty(self, this.#name);
  }

  clear(self: object): void {
    if (!this.forget(self)) throw this.#locked();
  }

  /** Not if it would hide a subclass's getter, replace the getter itself, or be inherited by subclasses. */
  #mayShadow(self: object): boolean {
    if (typeof self === 'function' || Object.getOwnPropertyDescriptor(self, this.#name)?.get) return false;
    const owner = ownerOf(Object.getPrototypeOf(self), this.#name);
    return !!owner && Object.getOwnPropertyDescriptor(owner, this.#name)?.get === this.#getter;
  }

  #shadow(self: object): PropertyDescriptor | undefined {
    return this.#mayShadow(self) ? Object.getOwnPropertyDescriptor(self, this.#name) : undefined;
  }

  #locked(): TypeError {
    return new TypeError(
      `cannot change the cached property '${String(this.#name)}': the instance was frozen after it was read; freeze it first`,
    );
  }
}
