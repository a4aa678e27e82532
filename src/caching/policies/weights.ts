import { typeName } from '../../support/errors.js';
import type { Callable } from '../../support/types.js';
import type { PolicySettings } from '../cache-options.js';
import { Recency } from '../store/recency.js';
import type { Entry } from './entry.js';

/** `maxWeight` and `weigh`: the weights of the values, and their order of use. Pending loads have no part in it. */
export class Weights {
  total = 0;
  /** Fractions leave rounding errors in the total, so it starts afresh when no value is left. */
  private count = 0;
  private recency = new Recency();
  private readonly settings: PolicySettings;
  private readonly weigh: Callable;

  constructor(settings: PolicySettings, weigh: Callable) {
    this.settings = settings;
    this.weigh = weigh;
  }

  /** It runs user code. */
  weightOf(value: unknown, args: unknown[]): number {
    const { weigh } = this;
    const weight = weigh(value, ...args);
    if (typeof weight === 'number' && weight >= 0 && weight < Infinity) return weight;
    const rule = `${this.settings.api}: weigh must return a finite number of 0 or more`;
    if (typeof weight === 'number') throw new RangeError(`${rule}, not ${weight}`);
    throw new TypeError(`${rule}, not '${typeName(weight)}'`);
  }

  /** Whether a value can join those that are there. */
  hasRoomFor({ weight }: Entry): boolean {
    return this.count === 0 || this.total + weight <= this.settings.maxWeight;
  }

  /** The slot of the value that was used longest ago. */
  get oldest(): number {
    return this.recency.oldest;
  }

  /** The slots of the values, from that one on. */
  slots(): number[] {
    return this.recency.slots();
  }

  add({ weight, slot }: Entry): void {
    this.total += weight;
    this.count++;
    this.recency.push(slot);
  }

  touch({ slot }: Entry): void {
    this.recency.touch(slot);
  }

  delete({ weight, slot }: Entry): void {
    this.total = --this.count === 0 ? 0 : Math.max(this.total - weight, 0);
    this.recency.remove(slot);
  }

  clear(): void {
    this.total = 0;
    this.count = 0;
    this.recency = new Recency();
  }
}
