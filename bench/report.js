// npm run bench:report
// Rewrites the figures and the chart in the docs from bench/results/ and from the build.
// In a page, a block runs from `<!-- its name -->` to `<!-- end -->`.
import { readFileSync, writeFileSync } from 'node:fs';
import { bundleSize, SIZES } from '../scripts/bundle-size.js';
import { drawChart } from './chart.js';
import { COMPARED } from './comparison.js';
import { loadResults, REPORTED } from './results.js';
import { GROUPS, geometricMean, ROWS, speedUpOf } from './rows.js';

const PAGES = ['README.md', 'docs/performance.md'];

const runs = Object.entries(REPORTED).map(([name, label]) => ({ label, ...loadResults(name) }));
const nodes = runs.filter(({ label }) => label.startsWith('Node'));
const rows = ROWS.filter(isReportable);
const everyday = rows.filter((row) => row.everyday);

function isReportable(row) {
  if (!GROUPS.includes(row.group))
    throw new Error(`${row.id}: its group must be one of ${GROUPS.join(', ')}`);
  const missing = runs.filter(({ results }) => !results?.[row.id]);
  const isOnNode = !nodes.some((run) => missing.includes(run));
  if (missing.length > 0) {
    const labels = missing.map(({ label }) => label).join(', ');
    console.warn(`${row.id}: no result for ${labels}${isOnNode ? '' : '; the row is left out'}`);
  }
  return isOnNode;
}

const table = (head, lines) =>
  [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const count = (n) => n.toLocaleString('en-US');
const list = (items) => new Intl.ListFormat('en-GB').format(items);
const size = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const ratio = (n) => `${n.toFixed(n < 10 ? 2 : 0)}×`;
const upperBound = (n) => `${(Math.ceil(n * 10) / 10).toFixed(1)}×`;
const speedUp = (row, run) => speedUpOf(run.results[row.id]);
const meanOver = (someRows, someRuns) =>
  geometricMean(someRows.flatMap((row) => someRuns.map((run) => speedUp(row, run))));

/** The name and the time of the fastest peer. */
function fastestPeer(row, run) {
  const { ours: _, ...peers } = run.results[row.id];
  return Object.entries(peers).sort((a, b) => a[1] - b[1])[0];
}

function headlines() {
  if (everyday.length === 0) return undefined;
  const onEachNode = (figure) => list(nodes.map((run) => `${figure(run)} on ${run.label}`));
  const speedOver = (someRows) => onEachNode((run) => ratio(meanOver(someRows, [run])));
  const wins = (run) => everyday.filter((row) => speedUp(row, run) > 1).length;
  const extreme = (label, row) => {
    const peers = new Set(nodes.map((run) => fastestPeer(row, run)[0]));
    return `- ${label}: ${row.title}. It runs at ${speedOver([row])}, against "${[...peers].join('" or "')}".`;
  };
  const ranked = everyday.toSorted((a, b) => meanOver([b], nodes) - meanOver([a], nodes));
  return [
    `The benchmark times ${everyday.length} everyday programs, each against its fastest alternative: a package such as lru-cache or`,
    'fast-equals, or code written by hand for that one program. Above 1× this library is faster, and below 1× it is slower.',
    `It wins ${onEachNode(wins)}, and loses the rest.`,
    `The geometric mean is ${speedOver(everyday)}.`,
    '',
    extreme('Best', ranked[0]),
    extreme('Worst', ranked.at(-1)),
  ].join('\n');
}

function speedLine(row) {
  const { ours } = nodes[0].results[row.id];
  const [peer, ns] = fastestPeer(row, nodes[0]);
  return [
    row.title,
    ...runs.map((run) => (run.results?.[row.id] ? ratio(speedUp(row, run)) : '')),
    count(ours),
    `${peer}, ${count(ns)}`,
  ];
}

function speedTable(subject, someRows) {
  const head = [subject, ...runs.map(({ label }) => label), 'Ours, ns', 'Fastest peer, ns'];
  const lines = GROUPS.flatMap((group) => {
    const members = someRows.filter((row) => row.group === group);
    return members.length > 0 ? [[`**${group}**`, ...head.slice(1).fill('')], ...members.map(speedLine)] : [];
  });
  return table(head, lines);
}

function machine() {
  const versions = runs
    .filter(({ version }) => version)
    .map(({ label, version }) => `${label.split(' ')[0]} ${version.replace(/^v/, '')}`);
  return `Measured on ${nodes[0].cores} shared cores (${nodes[0].processor}) under Linux, with ${list(versions)}.`;
}

const saved = (name) => Object.values(loadResults(name).results);

function sweep() {
  const series = saved('sweep').toSorted((a, b) => b.largest.ratio - a.largest.ratio);
  const step = ({ title, largest }) =>
    `${largest.ratio.toFixed(1)}× (${title}: from ${largest.from} to ${largest.to})`;
  return [
    `To show where a small change in a program costs much, ${series.length} series each vary one thing about an input. The two steepest have a step in time of`,
    `${list(series.slice(0, 2).map(step))}.`,
    `No other series has a step above ${upperBound(series[2].largest.ratio)}.`,
  ].join('\n');
}

function growth() {
  const cases = saved('growth');
  const slowing = ({ small, large }) => large.ns / small.ns;
  const [worst] = cases.toSorted((a, b) => slowing(b) - slowing(a));
  const mostBytes = (subject) =>
    Math.max(...cases.filter((each) => each.subject === subject).map(({ large }) => large.bytes));
  return [
    `In ${cases.length} cases that go from 100,000 items to 1,000,000, the time for each item grows by ${upperBound(slowing(worst))} at most`,
    `(${worst.subject.replace(/^\w+/, '`$&`')}, ${worst.input}).`,
    `At that size a small key takes up to ${mostBytes('ValueMap')} bytes in a \`ValueMap\`, and ${mostBytes('lruCache')} in an \`lruCache\`.`,
  ].join('\n');
}

async function sizeLine({ name, entry }) {
  const title = entry ? `\`${name}\` from \`pyfunctools/${entry}\`` : `\`${name}\``;
  return [`Importing ${name === '*' ? 'the whole main entry' : title}`, size(await bundleSize(name, entry))];
}

const BLOCKS = {
  comparison: table(
    ['Import', 'Size', 'What it does'],
    COMPARED.map(({ title, bytes, does }) => [title, size(bytes), does]),
  ),
  headlines: headlines(),
  programs: speedTable('Program', everyday),
  operations: speedTable(
    'Operation',
    rows.filter((row) => !row.everyday),
  ),
  machine: machine(),
  sweep: sweep(),
  growth: growth(),
  footprint: table(
    ['Subject', 'Measured'],
    [
      ...saved('footprint').map(({ title, value, unit }) => [title, `${count(value)} ${unit}`]),
      ...(await Promise.all(SIZES.map(sizeLine))),
    ],
  ),
};

for (const page of PAGES) {
  const text = readFileSync(page, 'utf8').replace(/<!-- (\w+) -->\n.*?<!-- end -->/gs, (block, name) => {
    if (BLOCKS[name]) return `<!-- ${name} -->\n\n${BLOCKS[name]}\n\n<!-- end -->`;
    console.warn(`${page}: no results for the block '${name}'; it is left as it was`);
    return block;
  });
  writeFileSync(page, text);
}

if (everyday.length > 0) {
  const bar = (title, someRows) => ({ title, values: nodes.map((run) => meanOver(someRows, [run])) });
  const tasks = everyday.map((row) => bar(row.title.replaceAll('`', ''), [row]));
  const series = nodes.map(({ label }) => label);
  writeFileSync(
    'docs/performance.svg',
    drawChart([...tasks, { ...bar('Geometric mean', everyday), bold: true }], series),
  );
}
