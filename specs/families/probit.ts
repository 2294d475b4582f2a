import type { FamilySpec } from "../family.ts";
import { cumulativeStart } from "../starts.ts";

/** The normal ogive model for ordered categories: P(Y ≥ c) = Φ(η + b[c]). */
export default {
  name: "probit",
  response: "ordinal",
  decreasing: true,
  logDensity: `y > 0 && y < top
    ? log(pnorm(eta + b[y]) - pnorm(eta + b[y + 1]))
    : log(pnorm((y > 0 ? 1 : -1) * (eta + b[max(y, 1)])))`,
  start: (item) => cumulativeStart(item, 1),
  residualVariance: () => 1,
  crossings: (intercepts) => intercepts.map((b) => -b),
} satisfies FamilySpec;
