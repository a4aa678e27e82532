import { repr } from '../protocol/repr.js';

/** A law that some samples break, with the smallest counterexample among them. */
export interface BrokenLaw<T = unknown> {
  /** The law's name, such as `'eq is symmetric'`. */
  law: string;
  values: T[];
  /** What went wrong on those values, and where to look. */
  message: string;
}

/** A law over one, two or three samples, which it gets as indices. */
export interface Law {
  readonly name: string;
  isBroken(a: number, b: number, c: number): boolean;
  /** What the counterexample shows, in terms of `a`, `b` and `c`. */
  readonly fault: string;
  readonly lookAt: string;
}

/** `relation` for each pair of samples, each asked once. */
export function tabulate<T, R>(samples: T[], relation: (a: T, b: T) => R): R[][] {
  return samples.map((a) => samples.map((b) => relation(a, b)));
}

/** The broken laws, smallest counterexample first: the fewest values, then the shortest to print. */
export function findBroken<T>(samples: T[], laws: Law[]): BrokenLaw<T>[] {
  const texts = samples.map(repr);
  const sizeOf = (indices: number[]) => indices.reduce((sum, index) => sum + texts[index].length, 0);
  return laws
    .flatMap((law) => {
      let smallest: number[] | undefined;
      for (const indices of tuples(samples.length, law.isBroken.length)) {
        const [a, b, c] = indices;
        if (law.isBroken(a, b, c) && (!smallest || sizeOf(indices) < sizeOf(smallest))) smallest = indices;
      }
      return smallest ? [{ law, indices: smallest }] : [];
    })
    .sort((x, y) => x.indices.length - y.indices.length || sizeOf(x.indices) - sizeOf(y.indices))
    .map(({ law, indices }) => {
      const given = indices.map((index, position) => `${'abc'[position]} = ${texts[index]}`).join(', ');
      return {
        law: law.name,
        values: indices.map((index) => samples[index]),
        message: `${law.fault}, for ${given}. Look at ${law.lookAt}.`,
      };
    });
}

function* tuples(count: number, length: number): Generator<number[]> {
  if (!length) return yield [];
  for (const start of tuples(count, length - 1))
    for (let last = 0; last < count; last++) yield [...start, last];
}
