import { shared } from '../support/shared.js';
import type { Callable } from '../support/types.js';
import { type Abstract, abstractOf, familyOf, holdsClass, holdsValue, type Shape } from './abstract-class.js';
import { keyOfType, keyOfValue, type TypeKey } from './lineage.js';
import { resolve, type Variants } from './resolve.js';

export const MOST_SCANNED = 24;

/** A table of variants, with a cache that holds no class alive. */
export class Dispatcher implements Variants {
  readonly concrete = new Map<TypeKey, Callable>();
  readonly abstract = new Map<Abstract, Callable>();
  /** By prototype, then by which shapes fit, since two values of one class may differ in shape. */
  #cache = new WeakMap<object, Map<string, Callable>>();
  #shapes: Shape[] = [];
  /** The count of registrations that the cache has seen; -1 if the table itself has changed. */
  #seen: number | undefined = -1;

  /** For the fast path: the registered classes, if they are few. */
  private scanned: { type: unknown; prototype: object; variant: Callable }[] = [];

  constructor(base: Callable) {
    this.concrete.set(Object.prototype, base);
  }

  /** `type` has been checked. */
  add(type: unknown, variant: Callable): void {
    const abstract = abstractOf(type);
    if (abstract) this.abstract.set(abstract, variant);
    else this.concrete.set(keyOfType('register', type), variant);
    this.#seen = -1;
    this.scanned = [];
  }

  forType(type: unknown): Callable {
    const key = keyOfType('dispatch', type);
    return (
      this.abstract.get(abstractOf(type) as Abstract) ??
      resolve(this, key, (abstract) => holdsClass(abstract, key))
    );
  }

  forValue(value: unknown): Callable {
    // Reading `constructor` is much cheaper than asking for the prototype and looking that up.
    const { scanned } = this;
    const type = (value as object | undefined)?.constructor;
    for (let i = 0; i < scanned.length; i++) {
      if (scanned[i].type !== type) continue;
      if (Object.prototype.isPrototypeOf.call(scanned[i].prototype, value as object))
        return scanned[i].variant;
    }
    return this.lookUp(value);
  }

  private lookUp(value: unknown): Callable {
    const key = keyOfValue(value);
    if (!key) return this.concrete.get(key) ?? (this.concrete.get(Object.prototype) as Callable);
    if (this.#seen !== shared().registrations) this.reset();
    let fits = '';
    for (const shape of this.#shapes) fits += shape(Object(value), false) ? 'y' : 'n';
    const known = this.#cache.get(key);
    let variant = known?.get(fits);
    if (!variant) {
      variant = resolve(this, key, (abstract) => holdsValue(abstract, value));
      this.#cache.set(key, (known ?? new Map()).set(fits, variant));
    }
    return variant;
  }

  private reset(): void {
    const related = new Set([...this.abstract.keys()].flatMap((abstract) => [...familyOf(abstract)]));
    this.#shapes = [...related].flatMap(({ shape }) => shape ?? []);
    this.#cache = new WeakMap();
    const classes = [...this.concrete].flatMap(([prototype, variant]) =>
      prototype && prototype !== Object.prototype ? { type: prototype.constructor, prototype, variant } : [],
    );
    // `constructor` would skip a nearer match: an abstract class, or a prototype that names another class.
    const sure = !related.size && classes.every(({ type, prototype }) => type?.prototype === prototype);
    this.scanned = sure && classes.length <= MOST_SCANNED ? classes : [];
    this.#seen = shared().registrations;
  }
}

/** A type or a list of types, as a checked list. */
export function typesIn(api: string, given: unknown): unknown[] {
  const types = Array.isArray(given) ? [...given] : [given];
  if (!types.length) throw new TypeError(`${api}: the list of types is empty`);
  for (const type of types) keyOfType(api, type);
  return types;
}

export function missingArgument(name: string | symbol): TypeError {
  return new TypeError(`${String(name) || 'singleDispatch'}: needs at least one argument to dispatch on`);
}
