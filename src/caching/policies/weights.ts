import { typeName } from '../../support/errors.js';
import type { Callable } from '../../support/types.js';
import type { PolicySettings } from '../cache-options.js';
import type { Entry } from './entry.js';

/** `maxWeight` and `weigh`: the sum of the weights of the values. */
export class Weights {
  total = 0;
  /** Fractions leave rounding errors in the total, so it starts afresh when no value is left. */
  private count = 0;
  private readonly settings: PolicySettings;
  private readonly weigh: Callable;

  constructor(settings: PolicySettings, weigh: Callable) {
    this.settings = settings;
    this.weigh = weigh;
  }

  /** It runs user code. */
  weightOf(value: unknown, args: unknown[]): number {
    const weight = this.weigh.call(undefined, value, ...args);
    if (typeof weight === 'number' && weight >= 0 && weight < Infinity) return weight;
    const rule = `${this.settings.api}: weigh must return a finite number of 0 or more`;
    if (typeof weight === 'number') throw new RangeError(`${rule}, not ${weight}`);
    throw new TypeError(`${rule}, not '${typeName(weight)}'`);
  }

  /** Whether a value can join those that are there. */
  hasRoomFor({ weight }: Entry): boolean {
    return this.total + weight <= this.settings.maxWeight;
  }

  add({ weight }: Entry): void {
    this.total += weight;
    this.count++;
  }

  delete({ weight }: Entry): void {
    this.total = --this.count === 0 ? 0 : Math.max(this.total - weight, 0);
  }

  clear(): void {
    this.total = 0;
    this.count = 0;
  }
}
