import type { FamilySpec } from "../family.ts";
import { logLinkStart } from "../starts.ts";

/** The zero-inflated Poisson (Lambert, 1992): 0 with probability `zero`, and otherwise Poisson with mean exp(η). */
export default {
  name: "zip",
  response: "count",
  parameters: { zero: "unit" },
  where: { mu: "exp(eta)" },
  logDensity: `y == 0
    ? log(zero + (1 - zero) * exp(-mu))
    : log(1 - zero) + y * eta - mu - lgamma(y + 1)`,
  start({ mean, variance, communality }) {
    const shared = (variance * communality) / mean ** 2;
    const inflation = (1 + (variance - mean) / mean ** 2) / (1 + shared);
    const zero = Math.min(0.6, Math.max(0.1, 1 - 1 / inflation));
    return { ...logLinkStart(mean / (1 - zero), shared), parameters: { zero } };
  },
} satisfies FamilySpec;
