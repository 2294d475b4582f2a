import type { FamilySpec } from "../family.ts";

/** Successes out of a stated number of trials, each with probability logistic(η). */
export default {
  name: "binomial",
  response: "successes",
  where: { p: "logistic(eta)" },
  logDensity: "lchoose(trials, y) + y * log(p) + (trials - y) * log(1 - p)",
} satisfies FamilySpec;
