// npm run bench:report
// Rewrites the figures and the chart in the docs from bench/results/ and from the build.
import { readFileSync, writeFileSync } from 'node:fs';
import { bundleSize, SIZES } from '../scripts/bundle-size.js';
import { drawChart } from './chart.js';
import { loadResults, REPORTED } from './results.js';
import { ROWS, speedUpOf } from './rows.js';

const HEADLINES = ['lru-pair', 'lru-object', 'sort-float', 'sort-tuple', 'value-map', 'eq'];

const runs = Object.entries(REPORTED).map(([name, label]) => ({ label, ...loadResults(name) }));
const nodes = runs.slice(0, 2);
const growth = loadResults('growth');

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const count = (n) => n.toLocaleString('en-US');

function ratio(row, run) {
  const speedUp = speedUpOf(run.results[row.id]);
  const text = `${speedUp.toFixed(speedUp < 10 ? 2 : 0)}×`;
  return nodes.includes(run) && speedUp < row.floor ? `**${text}** (below)` : text;
}

function times(row) {
  const { ours, ...peers } = runs[0].results[row.id];
  const [name, ns] = Object.entries(peers).sort((a, b) => a[1] - b[1])[0];
  return [count(ours), `${name}, ${count(ns)}`];
}

const sizes = await Promise.all(
  SIZES.map(async ({ name, target, limit }) => [
    name === '*' ? 'the whole main entry' : `\`${name}\``,
    ...[await bundleSize(name), target, limit].map((bytes) => `${(bytes / 1000).toFixed(1)} kB`),
  ]),
);

const BLOCKS = {
  machine: `Measured on ${runs[0].cores} shared cores (${runs[0].processor}) under Linux, with Node ${nodes.map(({ version }) => version.slice(1)).join(' and ')}, and Bun ${runs[2].version}.`,
  speed: table(
    ['Workload', ...runs.map(({ label }) => label), 'Floor', 'Ours, ns', 'Fastest peer, ns'],
    ROWS.map((row) => [row.title, ...runs.map((run) => ratio(row, run)), row.floor ?? '', ...times(row)]),
  ),
  headlines: table(
    ['Speed-up over the fastest peer', ...nodes.map(({ label }) => label)],
    ROWS.filter(({ id }) => HEADLINES.includes(id)).map((row) => [
      row.title,
      ...nodes.map((run) => `${speedUpOf(run.results[row.id]).toFixed(1)}×`),
    ]),
  ),
  growth: table(
    ['Subject', 'Input', 'ns at 100,000', 'ns at 1,000,000', 'Bytes at 100,000', 'Bytes at 1,000,000'],
    growth.results.map(({ subject, input, small, large }) => [
      subject.replace(/^\w+/, '`$&`'),
      input,
      ...[small.ns, large.ns, small.bytes, large.bytes].map(count),
    ]),
  ),
  sizes: table(['Import', 'Size', 'Target', 'Limit in CI'], sizes),
};

for (const page of ['README.md', 'docs/performance.md']) {
  const text = readFileSync(page, 'utf8').replace(
    /<!-- (\w+) -->\n.*?<!-- end -->/gs,
    (_, name) => `<!-- ${name} -->\n\n${BLOCKS[name]}\n\n<!-- end -->`,
  );
  writeFileSync(page, text);
}

const bars = ROWS.map((row) => ({
  title: row.title.replaceAll('`', ''),
  values: nodes.map((run) => speedUpOf(run.results[row.id])),
}));
writeFileSync(
  'docs/performance.svg',
  drawChart(
    bars,
    nodes.map(({ label }) => label),
  ),
);
