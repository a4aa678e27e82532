/** A seeded generator of numbers in [0, 1), so that every contender gets the same input. */
export function seeded(state = 314) {
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Through JSON, so that strings are flat and objects are shaped as parsed data is. */
export const parsed = (value) => JSON.parse(JSON.stringify(value));

export function word(random) {
  return times(6 + Math.floor(random() * 8), () => String.fromCharCode(97 + random() * 26)).join('');
}

/** `count` random picks from `items`. */
export function picks(items, count) {
  const random = seeded(7);
  return times(count, () => items[Math.floor(random() * items.length)]);
}

export function rows(count) {
  const random = seeded();
  return parsed(
    times(count, (id) => ({
      id,
      score: random() * 1000,
      team: Math.floor(random() * 100),
      name: word(random),
    })),
  );
}

/** The contenders of a row from a table of `name: async () => subject`, and one way to drive a subject. */
export function driven(subjects, drive) {
  return Object.fromEntries(
    Object.entries(subjects).map(([name, load]) => [name, async () => drive(await load())]),
  );
}

export const inGroup = (group, rows) => rows.map((row) => ({ group, ...row }));

/** An entry of today's build, or of the build that the contender `released` is given. */
export const ours = (entry = 'index') => import(`${process.env.BENCH_BUILD ?? '../dist'}/${entry}.js`);
export const peer = async (name) => (await import(name)).default;

/** The miss of a memoizer written by hand: `store.get(key) ?? remember(store, key, compute())`. */
export function remember(store, key, value) {
  store.set(key, value);
  return value;
}
