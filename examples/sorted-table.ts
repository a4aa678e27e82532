// A table sorted by several columns: a listed order, a direction with missing values, and a collation.
import { cmpToKey, desc, groupRuns, nullsLast, rank, sorted } from 'pyfunctools';

const parts = [
  { name: 'Zinc bolt', urgency: 'low', price: 9 },
  { name: 'Gasket', urgency: 'high', price: null },
  { name: 'écrou 10', urgency: 'low', price: 9 },
  { name: 'Valve', urgency: 'high', price: 25 },
  { name: 'Écrou 9', urgency: 'low', price: 9 },
  { name: 'Pump', urgency: 'high', price: 100 },
  { name: 'Hose', urgency: 'medium', price: 12 },
];

const byUrgency = rank(['high', 'medium', 'low']);
const collate = cmpToKey(new Intl.Collator('fr', { numeric: true }).compare);
const table = sorted(parts, {
  key: (part) => [byUrgency(part.urgency), desc(nullsLast(part.price)), collate(part.name)],
});

for (const [urgency, rows] of groupRuns(table, { key: (part) => part.urgency })) {
  console.log(urgency);
  for (const { name, price } of rows) console.log(`  ${name.padEnd(10)}${String(price ?? '-').padStart(4)}`);
}
