import fc from "fast-check";

/** Checks a property with a fixed seed. SEED and RUNS in the environment explore further. */
export function holds(property, runs = 300) {
  const { SEED = 1, RUNS = runs } = process.env;
  return fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS) });
}
