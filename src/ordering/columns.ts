// Splits sort keys into columns of plain numbers and strings, for the radix path.
// It gives up on anything that could throw or call a hand-written hook; the plain path takes those.
import { kindOf } from '../protocol/kind.js';
import { derivationOf } from '../protocol/order-key.js';
import { isTuple } from '../protocol/sorts-before.js';
import type { Fields } from '../support/types.js';
import { isAlike, isKeyPart, isMissing, type KeyPart, NULLS } from './key-part.js';

export interface Column {
  readonly values: Float64Array | string[];
  readonly descending: boolean;
}

/** More parts than this is no ordinary key, and may be a cycle. */
const MOST_PARTS = 24;

export function columnsOf(keys: unknown[], reverse: boolean): Column[] | undefined {
  const columns: Column[] = [];
  let parts = 0;

  function split(values: unknown[], descending: boolean): boolean {
    const first = values[0];
    if (++parts > MOST_PARTS) return false;
    if (typeof first === 'number') {
      const numbers = toNumbers(values);
      return !!numbers && columns.push({ values: numbers, descending }) > 0;
    }
    if (values.every((value) => typeof value === 'string')) return columns.push({ values, descending }) > 0;
    if (values.every((value) => typeof value === 'boolean')) return split(values.map(Number), descending);
    if (values.every(isPlainDate))
      return split(
        values.map((date) => date.getTime()),
        descending,
      );
    if (isTuple(first)) {
      if (!values.every((value) => isTuple(value) && value.length === first.length)) return false;
      return [...first.keys()].every((i) =>
        split(
          (values as unknown[][]).map((tuple) => tuple[i]),
          descending,
        ),
      );
    }
    if (isKeyPart(first)) {
      return values.every((value) => isAlike(first, value)) && splitParts(values, descending);
    }
    const inner = derivedKeys(values);
    return !!inner && split(inner, descending);
  }

  function splitParts(parts: KeyPart[], descending: boolean): boolean {
    const nulls = parts[0][NULLS];
    let values = parts.map((part) => part.value);
    if (nulls) {
      const missing = values.map(isMissing);
      // Missing values must tie in the next column, so all take on one value that is present.
      const filler = values[missing.indexOf(false)] ?? 0;
      values = values.map((value, i) => (missing[i] ? filler : value));
      if (!split(missing, descending !== nulls < 0)) return false;
    }
    return split(values, descending !== parts[0].descending);
  }

  return split(keys, reverse) ? columns : undefined;
}

function toNumbers(values: unknown[]): Float64Array | undefined {
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || value !== value) return;
    numbers[i] = value;
  }
  return numbers;
}

function isPlainDate(value: unknown): value is Date {
  return kindOf(value) === 'Date' && !(value as Fields).__lt__ && !(value as Fields).__gt__;
}

/** The keys of `compareBy` or `dataclass` instances, if no subclass overrides a hook that sorting calls. */
export function derivedKeys(values: unknown[]): unknown[] | undefined {
  const first = values[0] as Fields;
  const derivation = derivationOf(first?.__lt__);
  if (!derivation || derivation !== derivationOf(first.__gt__) || derivation !== derivationOf(first.__eq__))
    return;
  const alike = (value: Fields) =>
    derivation.accepts(first, value) &&
    value.__lt__ === first.__lt__ &&
    value.__gt__ === first.__gt__ &&
    value.__eq__ === first.__eq__;
  return (values as Fields[]).every(alike) ? values.map((value) => derivation.key(value)) : undefined;
}
