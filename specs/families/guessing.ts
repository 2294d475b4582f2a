import type { FamilySpec } from "../family.ts";
import { cumulativeStart, LOGISTIC_SCALE } from "../starts.ts";

/** Birnbaum's (1968) three-parameter logistic model. */
export default {
  name: "guessing",
  response: "binary",
  intercept: "b1",
  parameters: { guess: "unit" },
  where: { p: "guess + (1 - guess) * logistic(eta)" },
  logDensity: "y == 1 ? log(p) : log(1 - p)",
  start(item) {
    const guess = Math.min(0.15, item.mean / 2);
    const knows = (item.mean - guess) / (1 - guess);
    const start = cumulativeStart(
      { ...item, proportions: [1 - knows, knows], communality: 1.3 * item.communality },
      LOGISTIC_SCALE,
    );
    return { ...start, parameters: { guess } };
  },
  residualVariance: () => Math.PI ** 2 / 3,
  crossings: ([b]) => [-b],
} satisfies FamilySpec;
