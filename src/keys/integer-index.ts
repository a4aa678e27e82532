// From one or two integers to their slot, by linear probing in one typed array. The integers stand beside the
// slot, so a lookup visits no row. A place is three numbers: the slot, or 0 if it is free, and the two integers.
import { seed } from '../protocol/hash-primitives.js';
import type { Key } from './tape.js';

/** In place of the second integer, for a key that has only one. */
export const ALONE = -0x8000_0000;

/** Spare places make for short probes. From this many on there are fewer, to save memory. */
const MANY_PLACES = 2 ** 14;

export function isInteger(value: unknown): value is number {
  return typeof value === 'number' && Object.is(value | 0, value);
}

export function areIntegers(first: unknown, second: unknown): boolean {
  if (typeof first !== 'number' || typeof second !== 'number') return false;
  return Object.is(first | 0, first) && Object.is(second | 0, second) && second !== ALONE;
}

export function isIntegers({ tokens, length }: Key): boolean {
  return length === 1 ? isInteger(tokens[0]) : length === 2 && areIntegers(tokens[0], tokens[1]);
}

export function secondOf({ tokens, length }: Key): number {
  return length === 2 ? (tokens[1] as number) : ALONE;
}

export class IntegerIndex {
  private places = new Int32Array(64 * 3);
  private shift = 32 - 6;
  /** How many more it takes before it grows. */
  private room = 8;
  private readonly seed = seed();

  find(first: number, second: number): number {
    const { places } = this;
    for (let place = this.homeOf(first, second); ; place = this.after(place)) {
      const slot = places[place];
      if (slot === 0 || (places[place + 1] === first && places[place + 2] === second)) return slot;
    }
  }

  add(first: number, second: number, slot: number): void {
    if (this.room === 0) this.grow();
    this.room--;
    this.insert(slot, first, second);
  }

  /** Later entries move up into the gap, so that no probe ends early. */
  delete(first: number, second: number): void {
    const { places } = this;
    let gap = this.homeOf(first, second);
    while (places[gap] !== 0 && (places[gap + 1] !== first || places[gap + 2] !== second))
      gap = this.after(gap);
    if (places[gap] === 0) return;
    for (let place = this.after(gap); places[place] !== 0; place = this.after(place)) {
      const home = this.homeOf(places[place + 1], places[place + 2]);
      const isPastGap = gap < place ? gap < home && home <= place : gap < home || home <= place;
      if (isPastGap) continue;
      this.write(gap, places[place], places[place + 1], places[place + 2]);
      gap = place;
    }
    places[gap] = 0;
    this.room++;
  }

  private insert(slot: number, first: number, second: number): void {
    let place = this.homeOf(first, second);
    while (this.places[place] !== 0) place = this.after(place);
    this.write(place, slot, first, second);
  }

  private homeOf(first: number, second: number): number {
    const mixed = Math.imul(first ^ this.seed, 0x85ebca6b);
    return (Math.imul((mixed ^ (mixed >>> 16)) + second, 0x9e3779b1) >>> this.shift) * 3;
  }

  private after(place: number): number {
    return place + 3 === this.places.length ? 0 : place + 3;
  }

  private write(place: number, slot: number, first: number, second: number): void {
    const { places } = this;
    places[place] = slot;
    places[place + 1] = first;
    places[place + 2] = second;
  }

  private grow(): void {
    const old = this.places;
    const size = old.length / 3;
    const bits = size < MANY_PLACES ? 2 : 1;
    this.places = new Int32Array(old.length << bits);
    this.shift -= bits;
    this.room = capacityOf(size << bits) - capacityOf(size);
    for (let place = 0; place < old.length; place += 3) {
      if (old[place] !== 0) this.insert(old[place], old[place + 1], old[place + 2]);
    }
  }
}

function capacityOf(size: number): number {
  return size <= MANY_PLACES ? size >> 3 : size >> 1;
}
