/** `.ci/run` sets this, and then every sweep is run in full. */
export const EXHAUSTIVE = Boolean(process.env.EXHAUSTIVE);

/** All the cases of a sweep, or in a quick run every `step`th of them, from the one at `phase`. */
export const sweep = (cases, step, phase = 0) =>
  EXHAUSTIVE ? cases : cases.filter((_, i) => i % step === phase % step);

/** The rounds of a seeded test. A quick run takes the first fifth. */
export const rounds = (count) => (EXHAUSTIVE ? count : Math.ceil(count / 5));
