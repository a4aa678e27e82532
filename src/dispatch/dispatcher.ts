import { shared } from '../support/shared.js';
import type { Callable } from '../support/types.js';
import { type Abstract, abstractOf, familyOf, holdsClass, holdsValue, type Shape } from './abstract-class.js';
import { keyOfType, keyOfValue, type TypeKey } from './lineage.js';
import { resolve, type Variants } from './resolve.js';

/** A table of variants, with a cache that holds no class alive. */
export class Dispatcher implements Variants {
  readonly concrete = new Map<TypeKey, Callable>();
  readonly abstract = new Map<Abstract, Callable>();
  /** By prototype, then by which shapes fit, since two values of one class may differ in shape. */
  #cache = new WeakMap<object, Map<string, Callable>>();
  #shapes: Shape[] = [];
  /** The count of registrations that the cache has seen; -1 if the table itself has changed. */
  #seen: number | undefined = -1;

  constructor(base: Callable) {
    this.concrete.set(Object.prototype, base);
  }

  /** `type` has been checked. */
  add(type: unknown, variant: Callable): void {
    const abstract = abstractOf(type);
    if (abstract) this.abstract.set(abstract, variant);
    else this.concrete.set(keyOfType('register', type), variant);
    this.#seen = -1;
  }

  forType(type: unknown): Callable {
    const key = keyOfType('dispatch', type);
    return (
      this.abstract.get(abstractOf(type) as Abstract) ??
      resolve(this, key, (abstract) => holdsClass(abstract, key))
    );
  }

  forValue(value: unknown): Callable {
    const key = keyOfValue(value);
    if (!key) return this.concrete.get(key) ?? (this.concrete.get(Object.prototype) as Callable);
    if (this.#seen !== shared().registrations) this.#reset();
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

  #reset(): void {
    const related = new Set([...this.abstract.keys()].flatMap((abstract) => [...familyOf(abstract)]));
    this.#shapes = [...related].flatMap(({ shape }) => shape ?? []);
    this.#cache = new WeakMap();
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
