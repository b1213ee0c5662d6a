// The contract's order, written plainly and apart from the library, for the built-in stable sort to use.
const isGap = (x) => x === null || x === undefined || Number.isNaN(x instanceof Date ? +x : x);
const plainly = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function listwise(a, b, compare) {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const step = compare(a[i], b[i]);
    if (step) return step;
  }
  return a.length - b.length;
}

const pieces = (text) => text.toLowerCase().match(/\d+|[^\d]/g) ?? [];
const points = (text) => Array.from(text, (character) => character.codePointAt(0));

const COLLATIONS = {
  codepoint: (a, b) => listwise(points(a), points(b), plainly),
  caseless: (a, b) => plainly(a.toLowerCase(), b.toLowerCase()),
  natural: (a, b) =>
    listwise(pieces(a), pieces(b), (x, y) =>
      /\d/.test(x) && /\d/.test(y) ? plainly(BigInt(x), BigInt(y)) : plainly(x, y),
    ),
};

export function referenceCompare({ reverse = false, missing = 'last', collate, compare } = {}) {
  const sign = reverse ? -1 : 1;
  const keys = (a, b) => {
    if (isGap(a) || isGap(b)) return (isGap(a) - isGap(b)) * (missing === 'first' ? -1 : 1);
    if (compare) return sign * compare(a, b);
    if (Array.isArray(a)) {
      const shared = Math.min(a.length, b.length);
      return listwise(a.slice(0, shared), b.slice(0, shared), keys) || sign * (a.length - b.length);
    }
    if (typeof a === 'string' && collate) return sign * (COLLATIONS[collate] ?? collate.compare)(a, b);
    return sign * plainly(a, b);
  };
  return keys;
}

/** The stable order of some keys, as indices. */
export function referenceOrder(keys, options) {
  const compare = referenceCompare(options);
  return Array.from(keys, (_, i) => i).sort((i, j) => compare(keys[i], keys[j]));
}

export const referenceSorted = (keys, options) => referenceOrder(keys, options).map((i) => keys[i]);
