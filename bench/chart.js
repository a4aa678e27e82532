const WIDTH = 860;
const LEFT = 340;
const TOP = 64;
const ROW_HEIGHT = 26;
const COLOURS = ['#2563a8', '#e08a1e'];
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];

/** A log scale, so that twice as fast and half as fast are equally long. */
const xOf = (ratio) => Math.round(LEFT + (Math.log2(Math.min(Math.max(ratio, 0.25), 20)) + 2) * 74);

const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('<', '&lt;')}</text>`;

/** An SVG of speed-ups: for each row, one bar for each series, from the line where ours and the peer tie. */
export function drawChart(rows, series) {
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const title = 'Speed-up over the fastest peer';
  const legend = series.map((name, i) => text(640 + i * 100, 24, `■ ${name}`, `fill="${COLOURS[i]}"`));
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/>`,
    text(xOf(tick), TOP - 12, `${tick}×`, 'text-anchor="middle"'),
  ]);
  const bars = rows.flatMap(({ title, values }, row) => {
    const y = TOP + row * ROW_HEIGHT;
    return [
      text(LEFT - 14, y + 15, title, 'text-anchor="end"'),
      ...values.map(
        (value, i) =>
          `<path d="M${xOf(1)} ${y + 6 + i * 10}H${xOf(value)}" stroke="${COLOURS[i]}" stroke-width="9"/>`,
      ),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, `${title} (log scale; left of 1× we lose)`, 'font-size="15" font-weight="bold"'),
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
