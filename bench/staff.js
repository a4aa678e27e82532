import { parsed, seeded, times, word } from './inputs.js';

const TEAMS = ['design', 'finance', 'legal', 'marketing', 'platform', 'research', 'sales', 'support'];
const INITIALS = 'AÉBCÖDeFgHJKLMnPRSTZ';
const DAY_MS = 86_400_000;

/** Rows of an ordinary table. Names seldom repeat, and some start with an accent or in lower case. */
export function staff(count) {
  const random = seeded();
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const rows = times(count, (id) => ({
    id,
    team: pick(TEAMS),
    name: pick(INITIALS) + word(random),
    pay: 30_000 + 100 * Math.floor(random() * 900),
    bonus: random() < 0.2 ? null : Math.floor(random() * 5000),
    hired: Date.UTC(2015, 0) + Math.floor(random() * 3650) * DAY_MS,
  }));
  const table = parsed(rows);
  for (const row of table) row.hired = new Date(row.hired);
  return table;
}

/** `count` tables of `length` rows each. */
export function tables(count, length) {
  const all = staff(count * length);
  return times(count, (i) => all.slice(i * length, (i + 1) * length));
}

/** A number that changes with the order of the rows. */
const orderDigest = (rows) => rows.reduce((sum, { id }) => (Math.imul(sum, 31) + id) | 0, 0);

/** A run that applies `action` to each list. The digest of the rows that it gives is taken outside the timing. */
export const onEach = (makeLists) => (action) => {
  const lists = makeLists();
  const run = () => lists.map((list) => action(list));
  return Object.assign(run, { digest: (results) => orderDigest(results.flat()) });
};

export const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
