// A row has an `id`, a `title`, the `floor` and `goal` of its speed-up, and `contenders`: for each name,
// a set-up function that returns the run to time. One run does `operations` operations.
import caches from './rows/caches.js';
import calls from './rows/calls.js';
import redis from './rows/redis.js';
import sorting from './rows/sorting.js';
import values from './rows/values.js';

export const ROWS = [...caches, ...sorting, ...values, ...calls, ...redis];

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const speedUpOf = ({ ours, ...peers }) => Math.min(...Object.values(peers)) / ours;
