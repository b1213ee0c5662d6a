// Derives the coefficients of `hazard` in src/stats/distributions/standard-normal.ts, and prints them with their error.
// What the hazard rate exceeds z by is fitted as P(z) / Q(z), of degrees 8 and 9 with Q monic, by least squares.
import Decimal from 'decimal.js';

const Real = Decimal.clone({ precision: 90 });
const [FROM, TO] = ['0.6', '39'];
const DEGREE = 9;
const NODES = 60;
const ROUNDS = 6;

const PI = Real.acos(-1);
const ROOT_HALF_PI = PI.div(2).sqrt();

/** φ(z) / Φ(-z): by the series of Φ(z) - 1/2 near the centre, and by a continued fraction further out. */
function hazard(z) {
  if (z.gt(7)) {
    let rate = z;
    for (let k = 150; k > 0; k--) rate = z.plus(Real.div(k, rate));
    return rate;
  }
  const square = z.times(z);
  let sum = z;
  for (let k = 3, term = z; term.gt(1e-70); k += 2) {
    term = term.times(square).div(k);
    sum = sum.plus(term);
  }
  return Real.div(1, square.div(2).exp().times(ROOT_HALF_PI).minus(sum));
}

/** Chebyshev points in 1 / (z + 3), which crowd where the rate bends, each with the rate there. */
function points(count) {
  const [low, high] = [TO, FROM].map((z) => Real.div(1, Real.add(z, 3)));
  const share = (i) =>
    PI.times(i + 0.5)
      .div(count)
      .cos()
      .plus(1)
      .div(2);
  const at = (i) => Real.div(1, low.plus(high.minus(low).times(share(i)))).minus(3);
  return Array.from({ length: count }, (_, i) => at(i)).map((z) => [z, hazard(z)]);
}

const polynomial = (coefficients, z) => coefficients.reduceRight((total, c) => total.times(z).plus(c), new Real(0));

/** The least-squares solution of rows that end in their right-hand side. Ninety digits carry the normal equations. */
function leastSquares(rows) {
  const size = rows[0].length - 1;
  const dot = (i, j) => rows.reduce((total, row) => total.plus(row[i].times(row[j])), new Real(0));
  const matrix = Array.from({ length: size }, (_, i) => Array.from({ length: size + 1 }, (_, j) => dot(i, j)));
  for (let i = 0; i < size; i++) {
    const pivot = matrix[i].map((x) => x.div(matrix[i][i]));
    for (let k = 0; k < size; k++)
      matrix[k] = k === i ? pivot : matrix[k].map((x, j) => x.minus(pivot[j].times(matrix[k][i])));
  }
  return matrix.map((row) => row[size]);
}

/** P - excess Q is linear in the coefficients, and over the rate and the last round's Q it is the rate's relative error. */
function solve(nodes, lastBelow) {
  const rows = nodes.map(([z, rate]) => {
    const weight = Real.div(1, rate.times(polynomial(lastBelow, z)));
    const powers = Array.from({ length: DEGREE + 1 }, (_, k) => z.pow(k).times(weight));
    const below = powers.map((power) => power.times(z.minus(rate)));
    return [...powers.slice(0, DEGREE), ...below.with(DEGREE, below[DEGREE].neg())];
  });
  const solution = leastSquares(rows);
  return { above: solution.slice(0, DEGREE), below: [...solution.slice(DEGREE), new Real(1)] };
}

const nodes = points(NODES);
let fit = { below: [new Real(1)] };
for (let round = 0; round < ROUNDS; round++) fit = solve(nodes, fit.below);

const [above, below] = [fit.above, fit.below].map((coefficients) => coefficients.map((c) => c.toNumber()));
const valueAt = (doubles, z) =>
  polynomial(
    doubles.map((x) => x.toPrecision(80)),
    z,
  );
const errors = points(300).map(([z, rate]) =>
  valueAt(above, z).div(valueAt(below, z)).plus(z).div(rate).minus(1).abs(),
);
const error = Real.max(...errors).toNumber();
console.log(JSON.stringify({ above: above.toReversed(), below: below.toReversed(), error }, null, 2));
