import { productError } from '../../exact/error-free.js';

/** 1 / √(2π), the density at 0. */
const PEAK = 0.3989422804014327;

/** Beyond this the density is zero as a double, even when divided by the least positive double. */
const MAX_DENSITY_Z = 55;

/** The Taylor series is used below this, and the hazard rate from here on. */
const MAX_SERIES_Z = 0.6;

/**
 * The hazard rate φ(z) / Φ(-z), for z from `MAX_SERIES_Z` on. It is z plus a rational function, fitted by least
 * squares to give the rate a relative error under 4e-17 up to z = 39. Every term is positive, so nothing cancels.
 * scripts/fit-normal-tail.js derives the coefficients.
 */
function hazard(z: number): number {
  let numerator = z * 1.000000000208415 + 23.941738660897396;
  numerator = ((numerator * z + 286.3427341668024) * z + 2183.9553557679233) * z + 11516.6961004706;
  numerator = ((numerator * z + 42929.82873466477) * z + 111019.12317952352) * z + 184560.87747479056;
  let denominator = (z + 23.941738698052045) * z + 288.3427312007356;
  denominator = ((denominator * z + 2231.838974879497) * z + 12083.376989681761) * z + 47154.19593905655;
  denominator = ((denominator * z + 132374.57415521028) * z + 258348.16456414718) * z + 320471.3079563503;
  return z + (numerator * z + 156200.28853897174) / (denominator * z + 195768.02987109125);
}

/** Φ(z) - 1/2 by its Taylor series, whose omitted terms come to less than a relative 3e-18 for |z| up to 0.68. */
function massFromCentre(z: number): number {
  const step = (-z * z) / 2;
  let sum = 0;
  for (let k = 11; k > 0; k--) sum = (sum + 1 / (2 * k + 1)) * (step / k);
  return PEAK * (z + z * sum);
}

/**
 * φ(z + low) / divisor, where `low` is the rounding error of z. The exponential turns a relative error in z² into one
 * z² / 2 times as large, so the square is carried in two parts.
 */
export function density(z: number, divisor = 1, low = 0): number {
  if (Math.abs(z) > MAX_DENSITY_Z) return 0;
  const square = z * z;
  const factor = PEAK - PEAK * (productError(z, z) / 2 + z * low);
  if (square < 1400) return (Math.exp(-square / 2) * factor) / divisor;
  // The exponential would underflow before a small divisor could bring it back, so it is applied in halves.
  const half = Math.exp(-square / 4);
  return ((half * factor) / divisor) * half;
}

/** Φ(z + low). The lower tail keeps its relative accuracy. */
export function probability(z: number, low = 0): number {
  const size = Math.abs(z);
  if (size < MAX_SERIES_Z) return 0.5 + massFromCentre(z);
  const tail = density(z, hazard(size), low);
  return z < 0 ? tail : 1 - tail;
}

/** The z with Φ(z) = p, for 0 < p < 1. Each Halley step cubes the error, so two suffice from a guess within 0.002. */
export function standardQuantile(p: number): number {
  const tail = Math.min(p, 1 - p);
  if (tail > 0.25) {
    // The first guess is the inverse's Taylor series. The subtraction is exact, which keeps a small z accurate.
    const mass = p - 0.5;
    const w = mass / PEAK;
    let z = w * (1 + w * w * (1 / 6 + (7 / 120) * w * w));
    for (let i = 0; i < 2; i++) {
      const step = (mass - massFromCentre(z)) / density(z);
      z += step / (1 - (step * z) / 2);
    }
    return z;
  }
  // The first guess is the usual rational approximation in t. The steps solve log(Φ(-z) / tail) = 0, which is nearly
  // linear over the length of a step, however large z is.
  const t = Math.sqrt(-2 * Math.log(tail));
  let z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  for (let i = 0; i < 2; i++) {
    const rate = hazard(z);
    const step = Math.log(density(z, tail) / rate) / rate;
    z += step / (1 + (step * (rate - z)) / 2);
  }
  return p < 0.5 ? -z : z;
}
