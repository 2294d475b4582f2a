import type { FamilySpec } from "../family.ts";
import { cumulativeStart, LOGISTIC_SCALE } from "../starts.ts";

/** Samejima's (1969) graded response model: P(Y ≥ c) = logistic(η + b[c]). Two categories give the 2PL. */
export default {
  name: "graded",
  response: "ordinal",
  decreasing: true,
  logDensity: `y > 0 && y < top
    ? log(logistic(eta + b[y]) - logistic(eta + b[y + 1]))
    : log(logistic((y > 0 ? 1 : -1) * (eta + b[max(y, 1)])))`,
  start: (item) => cumulativeStart(item, LOGISTIC_SCALE),
  residualVariance: () => Math.PI ** 2 / 3,
  crossings: (intercepts) => intercepts.map((b) => -b),
} satisfies FamilySpec;
