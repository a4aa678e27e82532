const TITLE = 'Everyday programs: speed-up over what you would use instead';
const COLOURS = ['#2563a8', '#e08a1e'];
const TOP = 76;
const ROW_HEIGHT = 28;
const PLOT_WIDTH = 440;
const MARGIN = 48;
/** A generous width for a character of a label. */
const CHARACTER_WIDTH = 6.4;

const escaped = (content) => content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${escaped(content)}</text>`;

/** The powers of two that span the values, and at least a half to 2. */
function ticksFor(values) {
  const lowest = Math.floor(Math.log2(Math.min(...values, 0.5)));
  const highest = Math.ceil(Math.log2(Math.max(...values, 2)));
  return Array.from({ length: highest - lowest + 1 }, (_, i) => 2 ** (lowest + i));
}

/** An SVG of speed-ups: for each row, one bar for each series, from the line where ours and the peer tie. */
export function drawChart(rows, series) {
  const labelsEnd = 16 + Math.round(Math.max(...rows.map(({ title }) => title.length)) * CHARACTER_WIDTH);
  const left = labelsEnd + MARGIN;
  const width = left + PLOT_WIDTH + MARGIN;
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const ticks = ticksFor(rows.flatMap(({ values }) => values));
  // A log scale, so that twice as fast and half as fast are equally long.
  const xOf = (ratio) => Math.round(left + (Math.log2(ratio / ticks[0]) / (ticks.length - 1)) * PLOT_WIDTH);

  const legend = series.map((name, i) =>
    text(width - 100 * (series.length - i), 24, `■ ${name}`, `fill="${COLOURS[i]}"`),
  );
  const grid = ticks.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/>`,
    text(xOf(tick), TOP - 12, `${tick}×`, 'text-anchor="middle"'),
  ]);
  const bar = (value, y, colour) => [
    `<path d="M${xOf(1)} ${y}H${xOf(value)}" stroke="${colour}" stroke-width="9"/>`,
    value < 1
      ? text(xOf(value) - 4, y + 3, value.toFixed(2), 'font-size="9" text-anchor="end"')
      : text(xOf(value) + 4, y + 3, value.toFixed(2), 'font-size="9"'),
  ];
  const bars = rows.flatMap(({ title, values, bold }, row) => {
    const y = TOP + row * ROW_HEIGHT;
    return [
      text(labelsEnd, y + 15, title, `text-anchor="end"${bold ? ' font-weight="bold"' : ''}`),
      ...values.flatMap((value, i) => bar(value, y + 6 + i * 10, COLOURS[i])),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 12}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${TITLE}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, TITLE, 'font-size="15" font-weight="bold"'),
    text(16, 42, 'Log scale. Left of 1×, pyfunctools is slower.', 'fill="#555"'),
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
