export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Three significant digits, and every digit left of the point. */
export const significant = (x) =>
  x >= 1000 ? Math.round(x).toLocaleString('en') : x.toPrecision(3).replace('1.00e+3', '1,000');

export const milliseconds = (ms) => `${significant(ms)} ms`;

/** A speed-up, cut and not rounded, so that one just short of its target never looks level with it. */
export function times(ratio) {
  const places = ratio < 10 ? 2 : 1;
  return `${(Math.floor(ratio * 10 ** places) / 10 ** places).toFixed(places)}×`;
}

export const verdict = (target, met) => (met ? target : `${target}, **missed**`);

export const RACE_COLUMNS = ['Work', 'ordstat', 'Peer', 'Its time', 'Speed-up', 'Target'];

/** The table row for ordstat's time beside one peer's. */
export function raceRow({ name, target }, ours, peer, theirs) {
  const ratio = theirs / ours;
  const goal = target ? verdict(`${target}×`, ratio >= target) : '';
  return { name, ratio, cells: [name, milliseconds(ours), peer, milliseconds(theirs), times(ratio), goal] };
}
