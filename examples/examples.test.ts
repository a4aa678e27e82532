import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const run = (name) =>
  execFileSync(process.execPath, ['--import', 'tsx', `examples/${name}.ts`], { encoding: 'utf8' });

test('the shortest path crosses the narrow water and goes round the top', () => {
  // Eleven steps on land and two in water. The way along the bottom costs 29.
  const output = run('shortest-path');
  expect(output).toContain('Cost: 19');
  expect(output.split('\n').slice(0, 5)).toEqual([
    'oooooooo',
    '.#~~.##o',
    '.#...#oo',
    '.####~o#',
    '~~~~~~oo',
  ]);
});

test('the table is ordered by urgency, then price with missing ones last, then name', () => {
  const firstColumn = run('sorted-table')
    .trim()
    .split('\n')
    .map((line) => line.slice(0, 12).trim());
  expect(firstColumn).toEqual([
    'high',
    'Pump',
    'Valve',
    'Gasket',
    'medium',
    'Hose',
    'low',
    'Écrou 9',
    'écrou 10',
    'Zinc bolt',
  ]);
});
