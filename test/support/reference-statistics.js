// Statistics by their definitions, on BigInt fractions [numerator, denominator]. Nothing here comes from the library.
const gcd = (a, b) => {
  let [x, y] = [a < 0n ? -a : a, b];
  while (y) [x, y] = [y, x % y];
  return x;
};

export function ratio(n, d = 1n) {
  if (d < 0n) return ratio(-n, -d);
  // Euclid is slow on the huge powers of two that doubles bring, and needless.
  const common = (d & (d - 1n)) === 0n && n !== 0n ? (n | d) & -(n | d) : gcd(n, d);
  return [n / common, d / common];
}

export const plus = ([a, b], [c, d]) => ratio(a * d + c * b, b * d);
export const minus = (x, [c, d]) => plus(x, [-c, d]);
export const by = ([a, b], [c, d]) => ratio(a * c, b * d);
export const over = ([a, b], [c, d]) => ratio(a * d, b * c);
export const order = ([a, b], [c, d]) => (a * d < c * b ? -1 : a * d > c * b ? 1 : 0);
export const whole = (n) => [BigInt(n), 1n];

/** The value of a double, bigint, Fraction or Decimal. */
export function exactly(x) {
  if (typeof x === 'bigint') return [x, 1n];
  if (typeof x === 'number') {
    let [scaled, shift] = [x, 0n];
    for (; !Number.isInteger(scaled); shift++) scaled *= 2;
    return [BigInt(scaled), 1n << shift];
  }
  if (typeof x.n === 'bigint') return [x.s * x.n, x.d];
  const [units, places = ''] = x.toFixed().split('.');
  return ratio(BigInt(units + places), 10n ** BigInt(places.length));
}

const INFINITY_BITS = 0x7ffn << 52n;

/** The value of a bit pattern, in units of 2^-1074. Infinity's stands for 2^1024, as IEEE rounding has it. */
const unitsOf = (bits) => (bits >> 52n ? ((bits & (2n ** 52n - 1n)) | (2n ** 52n)) << ((bits >> 52n) - 1n) : bits);

/** The nearest double to a value or its root, found by bisecting the bit patterns, ties to the even pattern. */
export function nearest([n, d], power = 1n) {
  if (n < 0n) return -nearest([-n, d]);
  const target = n << (1075n * power);
  const excess = (halfUnits) => halfUnits ** power * d - target;
  let [low, high] = [0n, INFINITY_BITS];
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (excess(2n * unitsOf(middle)) <= 0n) low = middle;
    else high = middle;
  }
  const side = excess(unitsOf(low) + unitsOf(high));
  const bits = side > 0n || (side === 0n && low % 2n === 0n) ? low : high;
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

export const nearestRoot = (x) => nearest(x, 2n);

const ones = (xs) => xs.map(() => whole(1));
export const total = (xs, ws = ones(xs)) => xs.reduce((sum, x, i) => plus(sum, by(x, ws[i])), whole(0));
export const average = (xs, ws = ones(xs)) => over(total(xs, ws), total(ws));

/** Σw(x - x̄)(y - ȳ). The deviations are scaled by Σw while they are summed, which keeps denominators simple. */
export function deviations(xs, ys, ws = ones(xs)) {
  const [weight, sumX, sumY] = [total(ws), total(xs, ws), total(ys, ws)];
  const terms = xs.map((x, i) => by(minus(by(x, weight), sumX), minus(by(ys[i], weight), sumY)));
  return over(total(terms, ws), by(weight, weight));
}

export const spread = (xs, lost, ws = ones(xs)) => over(deviations(xs, xs, ws), minus(total(ws), whole(lost)));

export function nearestCorrelation(xs, ys) {
  const xy = deviations(xs, ys);
  const size = nearestRoot(over(by(xy, xy), by(deviations(xs, xs), deviations(ys, ys))));
  return xy[0] < 0n ? -size : size;
}

/** Hyndman and Fan's definitions: the j-th and next order statistics, mixed by γ. */
export function quantile(values, p, type) {
  const xs = values.toSorted(order);
  const item = (j) => xs[Math.min(Math.max(Number(j), 1), xs.length) - 1];
  const [alpha, beta] =
    { 4: [0n, 24n], 5: [12n, 12n], 6: [0n, 0n], 7: [24n, 24n], 8: [8n, 8n], 9: [9n, 9n] }[type] ?? [];
  const m =
    type > 3 ? plus(ratio(alpha, 24n), by(p, ratio(24n - alpha - beta, 24n))) : ratio(type === 3 ? -1n : 0n, 2n);
  const h = plus(by(whole(xs.length), p), m);
  const j = (h[0] + h[1]) / h[1] - 1n;
  const g = minus(h, whole(j));
  const onItem = g[0] === 0n;
  const steps = {
    1: whole(onItem ? 0 : 1),
    2: onItem ? ratio(1n, 2n) : whole(1),
    3: whole(onItem && j % 2n === 0n ? 0 : 1),
  };
  const gamma = steps[type] ?? g;
  return plus(by(minus(whole(1), gamma), item(j)), by(gamma, item(j + 1n)));
}

/** The default method of Python's `quantiles`: type 6, but extrapolating past the ends. */
export function exclusiveQuantile(values, p) {
  const xs = values.toSorted(order);
  if (xs.length === 1) return xs[0];
  const h = by(whole(xs.length + 1), p);
  const j = Math.min(Math.max(Number(h[0] / h[1]), 1), xs.length - 1);
  return plus(xs[j - 1], by(minus(h, whole(j)), minus(xs[j], xs[j - 1])));
}

const absolute = ([n, d]) => [n < 0n ? -n : n, d];
const atPercent = (percent) => (xs) => quantile(xs, ratio(BigInt(percent * 10), 1000n), 7);
const equalTo = (xs, x) => xs.filter((other) => order(x, other) === 0).length;
const moment = (xs, k, mean = average(xs)) =>
  average(xs.map((x) => minus(x, mean)).map(([n, d]) => [n ** BigInt(k), d ** BigInt(k)]));
const less = (xs, k) => whole(xs.length - k);
const product = (...factors) => factors.reduce(by);
const slope = (ys, xs) => over(deviations(xs, ys), deviations(xs, xs));

/**
 * Each statistic that has a name: the fewest values that define it, and its value. That of a root is its square with
 * its sign. Those of pairs take the ys and then the xs.
 */
export const BY_NAME = {
  count: [0, (xs) => whole(xs.length)],
  sum: [0, (xs) => total(xs)],
  distinct: [0, (xs) => whole(xs.filter((x, i) => equalTo(xs.slice(0, i), x) === 0).length)],
  min: [1, atPercent(0)],
  p0: [1, atPercent(0)],
  q1: [1, atPercent(25)],
  median: [1, atPercent(50)],
  q3: [1, atPercent(75)],
  'p99.5': [1, atPercent(99.5)],
  p100: [1, atPercent(100)],
  max: [1, atPercent(100)],
  iqr: [1, (xs) => minus(atPercent(75)(xs), atPercent(25)(xs))],
  mad: [1, (xs) => atPercent(50)(xs.map((x) => absolute(minus(x, atPercent(50)(xs)))))],
  mean: [1, (xs) => average(xs)],
  pvariance: [1, (xs) => spread(xs, 0)],
  pstdev: [1, (xs) => spread(xs, 0), 'root'],
  variance: [2, (xs) => spread(xs, 1)],
  stdev: [2, (xs) => spread(xs, 1), 'root'],
  mode: [1, (xs) => xs.reduce((best, x) => (equalTo(xs, x) > equalTo(xs, best) ? x : best))],
  first: [1, (xs) => xs[0]],
  last: [1, (xs) => xs.at(-1)],
  skewness: [
    3,
    (xs) => {
      const [m2, m3] = [moment(xs, 2), moment(xs, 3)];
      if (m2[0] === 0n) return undefined;
      return over(product(m3, absolute(m3), less(xs, 0), less(xs, 1)), product(m2, m2, m2, less(xs, 2), less(xs, 2)));
    },
    'root',
  ],
  kurtosis: [
    4,
    (xs) => {
      const m2 = moment(xs, 2);
      if (m2[0] === 0n) return undefined;
      const excess = minus(over(moment(xs, 4), by(m2, m2)), whole(3));
      return over(by(plus(by(less(xs, -1), excess), whole(6)), less(xs, 1)), by(less(xs, 2), less(xs, 3)));
    },
  ],
  covariance: [2, (ys, xs) => over(deviations(xs, ys), less(xs, 1))],
  correlation: [
    2,
    (ys, xs) => {
      const [xy, squares] = [deviations(xs, ys), by(deviations(xs, xs), deviations(ys, ys))];
      return squares[0] === 0n ? undefined : over(by(xy, absolute(xy)), squares);
    },
    'root',
  ],
  slope: [2, (ys, xs) => (deviations(xs, xs)[0] === 0n ? undefined : slope(ys, xs))],
  intercept: [
    2,
    (ys, xs) => (deviations(xs, xs)[0] === 0n ? undefined : minus(average(ys), by(slope(ys, xs), average(xs)))),
  ],
};

/** A named statistic of fractions, among which `null` is missing, as `{value, root}`; nothing where it is undefined. */
export function byName(name, values, partners) {
  if (name === 'missing') return { value: whole(values.filter((x) => x === null).length) };
  const [least, of, root] = BY_NAME[name];
  const present = (_, i) => values[i] !== null && partners?.[i] !== null;
  const ys = values.filter(present);
  const value = ys.length >= least ? of(ys, partners?.filter(present)) : undefined;
  return value && { value, root };
}

/** The double nearest to a result of `byName`, or NaN. */
export function nearestResult(result) {
  if (!result) return NaN;
  return result.root ? Math.sign(Number(result.value[0])) * nearestRoot(absolute(result.value)) : nearest(result.value);
}

/** Whether a printed decimal is within half a unit of its last significant digit, of `digits`, of a result of `byName`. */
export function isRounded(text, result, digits) {
  if (!result || text === '') return !result && text === '';
  const [, sign, units, places = '', power = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e(-\d+))?$/.exec(text);
  const printed = ratio(BigInt(units + places), 10n ** BigInt(places.length - power));
  const magnitude = String(BigInt(units + places)).length - places.length + Number(power);
  const half = printed[0] === 0n ? whole(0) : ratio(1n, 2n * 10n ** BigInt(Math.max(digits - magnitude, 0)));
  const [low, high] = [minus(printed, half), plus(printed, half)].map((x) => (result.root ? by(x, x) : x));
  const size = absolute(result.value);
  return (sign === '-') === result.value[0] < 0n && order(low, size) <= 0 && order(size, high) <= 0;
}
