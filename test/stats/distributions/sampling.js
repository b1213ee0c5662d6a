export const draws = (draw, count) => Array.from({ length: count }, () => draw());

/** The Kolmogorov–Smirnov distance times √n. A true sample of `cdf` exceeds 2 once in 1,500 tries. */
export function distanceFrom(cdf, values) {
  const n = values.length;
  let worst = 0;
  Float64Array.from(values)
    .sort()
    .forEach((x, i) => {
      const p = cdf(x);
      worst = Math.max(worst, p - i / n, (i + 1) / n - p);
    });
  return worst * Math.sqrt(n);
}
