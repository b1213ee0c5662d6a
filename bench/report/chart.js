import { times } from './format.js';

const [WIDTH, LABELS, TOP, ROW] = [860, 400, 56, 19];

/** The axis is logarithmic, so that a loss is as long to the left as the same gain is to the right. */
const [LEAST, MOST] = [1 / 8, 32];
const place = (ratio) => {
  const share = Math.log(Math.min(Math.max(ratio, LEAST), MOST) / LEAST) / Math.log(MOST / LEAST);
  return Math.round(LABELS + share * (WIDTH - LABELS - 50));
};

const text = (x, y, anchor, content) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;

function bar({ name, ratio }, i) {
  const y = TOP + i * ROW;
  const [left, right] = [place(Math.min(ratio, 1)), place(Math.max(ratio, 1))];
  return [
    text(LABELS - 10, y + 11, 'end', name),
    `<rect x="${left}" y="${y}" width="${Math.max(right - left, 1)}" height="14" fill="${ratio < 1 ? '#d55e00' : '#0072b2'}"/>`,
    text(right + 5, y + 11, 'start', times(ratio)),
  ].join('');
}

/** An SVG bar chart of rows' speed-ups. */
export function drawChart(rows, hardware) {
  const bottom = TOP + rows.length * ROW;
  const ticks = [0.25, 0.5, 1, 2, 4, 8, 16].map(
    (tick) =>
      `<path d="M${place(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/>` +
      text(place(tick), TOP - 11, 'middle', `${tick}×`),
  );
  const title = 'Speed-up of ordstat over the fastest peer, on 1M items unless stated';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" font-family="sans-serif" font-size="12" fill="#222" role="img">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<g font-size="15" font-weight="bold">${text(WIDTH / 2, 22, 'middle', title)}</g>`,
    ...ticks,
    ...rows.map(bar),
    text(WIDTH / 2, bottom + 20, 'middle', `npm run bench; ${hardware}`),
    '</svg>\n',
  ].join('\n');
}
