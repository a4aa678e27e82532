// Each file of rows/ default-exports a list of rows. A row has:
//   id, title    its name on the command line, and in the docs
//   group        what the reader is doing: one of GROUPS
//   everyday     true for a whole task as users write it. These make the headline figure
//   contenders   for `ours` and each peer, a set-up function that returns the run to time
//   operations   how many operations one run does
// and may have `needsRedis` and `warmUpMs`.
import { loadFolder } from './load-folder.js';

export const GROUPS = [
  'Caching calls',
  'Maps and sets',
  'Sorting and searching',
  'Comparing',
  'Calling functions',
  'Redis',
];

export const ROWS = (await loadFolder('rows')).sort(
  (a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group),
);

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

export const speedUpOf = ({ ours, ...peers }) => Math.min(...Object.values(peers)) / ours;
