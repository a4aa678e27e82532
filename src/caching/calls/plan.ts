import type { Key, Tape } from '../../keys/tape.js';
import type { Callable } from '../../support/types.js';
import type { CacheSettings } from '../cache-options.js';
import { Reporter } from '../policies/reporter.js';
import { type Shortcut, shortcutFor } from './shortcuts.js';
import { visibleArguments } from './visible-arguments.js';

/** What all the stores of one cached function or method share: it, its settings, and how a call becomes a key. */
export class Plan {
  readonly fn: Callable;
  readonly settings: CacheSettings;
  /** Only a cache with policies has anything to report. */
  readonly reporter: Reporter | undefined;
  /** How many arguments the function gets, and so how many make the key. */
  readonly visible: number;
  readonly shortcut: Shortcut;
  /** Whether the function cannot tell a last argument of `undefined` from none. */
  private readonly trims: boolean;

  constructor(fn: Callable, settings: CacheSettings, name: string | undefined) {
    const declared = visibleArguments(fn);
    this.fn = fn;
    this.settings = settings;
    this.reporter = settings.policies && new Reporter(settings.policies, name);
    // `key` may look at arguments that the function ignores.
    this.visible = settings.arity ?? (settings.key ? Infinity : declared);
    this.shortcut = shortcutFor(settings, this.visible, fn.length);
    this.trims = declared < Infinity;
  }

  /** The arguments of a call, as the callbacks see them. */
  argumentsOf(args: unknown[]): unknown[] {
    const { arity } = this.settings;
    return arity !== undefined && args.length > arity ? args.slice(0, arity) : args;
  }

  /** The values that make the key of a call. `self` is what `key` gets as `this`. */
  keyValues(self: unknown, args: unknown[]): unknown[] {
    return this.keyValuesWith(this.settings.key?.apply(self, args), args);
  }

  /** The same, when `key` has already given `made`, or there is none. */
  keyValuesWith(made: unknown, args: unknown[]): unknown[] {
    return this.settings.key === undefined ? this.counted(args) : [made];
  }

  /** The arguments that count, when there is no `key`. */
  private counted(args: unknown[]): unknown[] {
    let count = args.length;
    if (count > this.visible) count = this.visible;
    if (this.trims) while (count > 0 && args[count - 1] === undefined) count--;
    return count === args.length ? args : args.slice(0, count);
  }

  write(values: unknown[]): Tape {
    return this.settings.rules.writeAll(values);
  }

  /** A key that outlives the call. */
  keyOf(self: unknown, args: unknown[]): Key {
    return this.write(this.keyValues(self, args)).keep();
  }
}
