import { sameOrEqual } from '../protocol/eq.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { itself, KEY_OPTION, type KeyOption } from './sort-options.js';

/**
 * Lazily yields `[key, items]` for each run of neighbours with equal keys: Python's `itertools.groupby`.
 * To group items wherever they stand, sort by the key first or use `ValueMap.groupBy`.
 *
 * @example
 * ```ts
 * [...groupRuns('aab')]; // => [['a', ['a', 'a']], ['b', ['b']]]
 * ```
 */
export function groupRuns<T, Key = T>(
  items: Iterable<T>,
  options?: KeyOption<T, Key>,
): Generator<[key: Key, items: T[]], void, undefined> {
  checkIterable('groupRuns', 'items', items);
  checkOptions('groupRuns', options, KEY_OPTION);
  return runs(items, options?.key ?? (itself as (item: unknown) => Key));
}

function* runs<T, Key>(items: Iterable<T>, key: (item: T) => Key) {
  let run: [Key, T[]] | undefined;
  for (const item of items) {
    const itemKey = key(item);
    if (run && sameOrEqual(run[0], itemKey)) run[1].push(item);
    else {
      if (run) yield run;
      run = [itemKey, [item]];
    }
  }
  if (run) yield run;
}
