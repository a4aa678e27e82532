import { median } from './rows.js';

/** Repeats `run` for at least this long. Gives its median time for one operation, and its last result. */
export async function time(run, operations, leastMs) {
  const samples = [];
  const until = performance.now() + leastMs;
  let result;
  do {
    const start = performance.now();
    result = await run();
    samples.push(performance.now() - start);
  } while (performance.now() < until);
  return { ns: (median(samples) * 1e6) / operations, result };
}
