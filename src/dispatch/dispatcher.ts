import { shared } from '../support/shared.js';
import type { Callable } from '../support/types.js';
import { type Abstract, abstractOf, admits, holdsClass, holdsValue, judgesOf } from './abstract-class.js';
import { keyOfType, keyOfValue, type TypeKey } from './lineage.js';
import { resolve, type Variants } from './resolve.js';

export const MOST_SCANNED = 24;

/** A table of variants, with a cache that holds no class alive. */
export class Dispatcher implements Variants {
  readonly concrete = new Map<TypeKey, Callable>();
  readonly abstract = new Map<Abstract, Callable>();
  /** By prototype, then by which judges admit the value, since two values of one class may differ in that. */
  #cache = new WeakMap<object, Map<string, Callable>>();
  #judges: Abstract[] = [];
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
    const abstract = abstractOf(type);
    // What a predicate admits is an instance of the class that it extends.
    const base = abstract?.predicate?.base ?? key;
    return (
      this.abstract.get(abstract as Abstract) ??
      resolve(this, base, (other) => holdsClass(other, key) || holdsClass(other, base))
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
    if (this.#seen !== shared().registrations) this.reset();
    const key = keyOfValue(value);
    if (!key) return this.concrete.get(key) ?? this.forNullish(key);
    // A predicate may register a variant, which replaces both.
    const judges = this.#judges;
    const cache = this.#cache;
    let verdicts = '';
    for (const judge of judges) verdicts += admits(judge, value) ? 'y' : 'n';
    const known = cache.get(key);
    let variant = known?.get(verdicts);
    if (!variant) {
      variant = this.forVerdicts(value, judges, verdicts);
      cache.set(key, (known ?? new Map()).set(verdicts, variant));
    }
    return variant;
  }

  /** Only a predicate can admit `null` or `undefined`. */
  private forNullish(value: null | undefined): Callable {
    for (const judge of this.#judges) {
      if (judge.predicate?.passes(value))
        return resolve(this, value, (abstract) => holdsValue(abstract, value));
    }
    return this.concrete.get(Object.prototype) as Callable;
  }

  /** Asks no judge again, so that the answer fits the verdicts under which it is cached. */
  private forVerdicts(value: unknown, judges: Abstract[], verdicts: string): Callable {
    const admitted = (judge: Abstract) => verdicts[judges.indexOf(judge)] === 'y';
    return resolve(this, keyOfValue(value), (abstract) => holdsValue(abstract, value, admitted));
  }

  private reset(): void {
    this.#judges = [...new Set([...this.abstract.keys()].flatMap(judgesOf))];
    this.#cache = new WeakMap();
    const classes = [...this.concrete].flatMap(([prototype, variant]) =>
      prototype && prototype !== Object.prototype ? { type: prototype.constructor, prototype, variant } : [],
    );
    // `constructor` would skip a nearer match: an abstract class, or a prototype that names another class.
    const sure = !this.abstract.size && classes.every(({ type, prototype }) => type?.prototype === prototype);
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
