// What built-in data holds beside the content that `eq` looks at: other fields, and holes.
// Such fields are compared by identity, and their getters are not run.
import type { Kind, ValueCollection } from '../protocol/kind.js';
import { subclassFields } from '../protocol/snapshot.js';
import { isEnumerable } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { Shape } from './shape.js';

interface Field {
  readonly name: string | symbol;
  /** Its place among the own keys. */
  readonly place: number;
  readonly descriptor: PropertyDescriptor;
}

/** Its one item is the value without them. */
export class Extras extends Shape {
  private readonly fields: Field[];
  private readonly holes: number[];

  constructor(fields: Field[], holes: number[] = []) {
    super(1);
    this.fields = fields;
    this.holes = holes;
  }

  /** All that is compared, as a flat list. */
  facts(): unknown[] {
    const facts: unknown[] = [this.holes.length].concat(this.holes);
    for (const { name, place, descriptor } of this.fields) {
      facts.push(name, place, descriptor.enumerable, descriptor.value, descriptor.get);
    }
    return facts;
  }

  matches(other: Shape): boolean {
    if (!(other instanceof Extras)) return false;
    const [left, right] = [this.facts(), other.facts()];
    return left.length === right.length && left.every((fact, i) => Object.is(fact, right[i]));
  }

  build([value]: Fields[]): object {
    for (const hole of this.holes) delete value[hole];
    for (const { name, descriptor } of this.fields) Object.defineProperty(value, name, descriptor);
    return value;
  }
}

export function extrasOfArray(array: readonly unknown[]): Extras | undefined {
  // Slow, but the one list that shows hidden fields and runs no getter. Indices come before `length`.
  const keys = Reflect.ownKeys(array);
  const { length } = array;
  if (keys.length === length + 1 && keys[length] === 'length') return undefined;
  const holes: number[] = [];
  for (let i = 0; i < length; i++) if (!Object.hasOwn(array, i)) holes.push(i);
  const names = keys.filter((name) => name !== 'length' && !isIndex(name, length));
  const fields = fieldsOf(array, names);
  return fields.length + holes.length > 0 ? new Extras(fields, holes) : undefined;
}

function isIndex(name: string | symbol, length: number): boolean {
  return typeof name === 'string' && /^(0|[1-9]\d*)$/.test(name) && Number(name) < length;
}

/** The hidden fields of a plain object. */
export function extrasOfObject(object: object): Extras | undefined {
  const fields = fieldsOf(object, Object.getOwnPropertyNames(object));
  const hidden = fields.filter(({ descriptor }) => !descriptor.enumerable);
  return hidden.length > 0 ? new Extras(hidden) : undefined;
}

/** The fields of any other built-in. Those of a typed array could be listed only with all its indices. */
export function extrasOf(value: object, kind: Kind): Extras | undefined {
  if (kind === 'Array') return extrasOfArray(value as unknown[]);
  if (kind === 'TypedArray') return undefined;
  let names: (string | symbol)[] = Object.getOwnPropertyNames(value);
  if (kind === 'RegExp' && Object.is((value as RegExp).lastIndex, 0)) names = names.slice(1);
  // Our collections list their entries under a symbol.
  const symbols = (value as ValueCollection).__row__ ? [] : Object.getOwnPropertySymbols(value);
  if (names.length + symbols.length === 0) return undefined;
  const fields = fieldsOf(value, [...names, ...symbols]);
  return fields.length > 0 ? new Extras(fields) : undefined;
}

/** Only the fields that a copy of a subclass's instance keeps. */
export function extrasOfSubclass(value: object, kind: Kind): Extras {
  const fields = subclassFields(value, kind).map((name) => ({
    name,
    place: 0,
    descriptor: { value: (value as Fields)[name], writable: true, enumerable: true, configurable: true },
  }));
  return new Extras(fields);
}

/** Hidden symbols are left out: they are where libraries keep their own books on an object. */
function fieldsOf(value: object, names: (string | symbol)[]): Field[] {
  return names
    .filter((name) => typeof name === 'string' || isEnumerable(value, name))
    .map((name, place) => ({ name, place, descriptor: Object.getOwnPropertyDescriptor(value, name) ?? {} }));
}
