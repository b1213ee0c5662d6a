import { show } from '../../input/show.js';
import { StatisticsError } from '../../series/error.js';
import type { Uniform } from './random.js';
import { density, probability, standardQuantile } from './standard-normal.js';

/** A symmetric distribution about 0. Its functions take a distance from 0 of at most `supportRadius`. */
export interface Kernel {
  /** Beyond this distance the density and the tail are zero, or underflow to zero. */
  readonly supportRadius: number;
  density(distance: number): number;
  /** The mass on one side beyond the distance, in a form that does not cancel as it nears zero. */
  tail(distance: number): number;
  draw(uniform: Uniform): number;
}

/** The density `peak * (1 - t²)^power`, whose tail is `(1 - t)^(power + 1) * rest(t)`. */
function symmetricBeta(power: number, peak: number, rest: (t: number) => number): Kernel {
  const raise = (x: number): number => (power === 1 ? x : power === 2 ? x * x : x * x * x);
  return {
    supportRadius: 1,
    density: (t) => peak * raise((1 - t) * (1 + t)),
    tail: (t) => raise(1 - t) * (1 - t) * rest(t),
    // Ulrich's polar method: one coordinate of a point in the unit disc, with a radius drawn to suit.
    draw: (uniform) => Math.sqrt(1 - uniform() ** (1 / (power + 0.5))) * Math.cos(Math.PI * uniform()),
  };
}

const normal: Kernel = {
  supportRadius: 39,
  density,
  tail: (t) => probability(-t),
  draw: (uniform) => standardQuantile(uniform()),
};

const logistic: Kernel = {
  supportRadius: 746,
  density(t) {
    const e = Math.exp(-t);
    return e / ((1 + e) * (1 + e));
  },
  tail(t) {
    const e = Math.exp(-t);
    return e / (1 + e);
  },
  draw(uniform) {
    const p = uniform();
    return Math.log(p / (1 - p));
  },
};

const sigmoid: Kernel = {
  supportRadius: 746,
  density(t) {
    const e = Math.exp(-t);
    return (2 * e) / (Math.PI * (1 + e * e));
  },
  tail: (t) => (2 * Math.atan(Math.exp(-t))) / Math.PI,
  draw: (uniform) => Math.log(Math.tan((Math.PI / 2) * uniform())),
};

const rectangular: Kernel = {
  supportRadius: 1,
  density: () => 0.5,
  tail: (t) => (1 - t) / 2,
  draw: (uniform) => 2 * uniform() - 1,
};

const triangular: Kernel = {
  supportRadius: 1,
  density: (t) => 1 - t,
  tail: (t) => ((1 - t) * (1 - t)) / 2,
  draw: (uniform) => uniform() - uniform(),
};

const parabolic = /* @__PURE__ */ symmetricBeta(1, 0.75, (t) => (2 + t) / 4);
const quartic = /* @__PURE__ */ symmetricBeta(2, 0.9375, (t) => (8 + t * (9 + t * 3)) / 16);
const triweight = /* @__PURE__ */ symmetricBeta(3, 1.09375, (t) => (16 + t * (29 + t * (20 + t * 5))) / 32);

const cosine: Kernel = {
  supportRadius: 1,
  density: (t) => (Math.PI / 4) * Math.sin((Math.PI / 2) * (1 - t)),
  tail: (t) => (t < 0.5 ? (1 - Math.sin((Math.PI / 2) * t)) / 2 : Math.sin((Math.PI / 4) * (1 - t)) ** 2),
  draw: (uniform) => (2 * Math.asin(2 * uniform() - 1)) / Math.PI,
};

/** The name of a kernel. Each alias follows the name that it stands for. */
export type KdeKernel =
  | 'normal'
  | 'gauss'
  | 'logistic'
  | 'sigmoid'
  | 'rectangular'
  | 'uniform'
  | 'triangular'
  | 'parabolic'
  | 'epanechnikov'
  | 'quartic'
  | 'biweight'
  | 'triweight'
  | 'cosine';

const KERNELS: Readonly<Record<KdeKernel, Kernel>> = {
  normal,
  gauss: normal,
  logistic,
  sigmoid,
  rectangular,
  uniform: rectangular,
  triangular,
  parabolic,
  epanechnikov: parabolic,
  quartic,
  biweight: quartic,
  triweight,
  cosine,
};

export function kernelNamed(name: KdeKernel = 'normal'): Kernel {
  const isString = typeof name === 'string';
  if (isString && Object.hasOwn(KERNELS, name)) return KERNELS[name];
  const Failure = isString ? StatisticsError : TypeError;
  throw new Failure(`kernel must be one of ${Object.keys(KERNELS).join(', ')}, but found ${show(name)}`);
}
