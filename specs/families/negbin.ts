import type { FamilySpec } from "../family.ts";
import { logLinkStart } from "../starts.ts";

/** Overdispersed counts: mean μ = exp(η), variance μ + scale·μ². */
export default {
  name: "negbin",
  response: "count",
  parameters: { scale: "positive" },
  where: { mu: "exp(eta)", size: "1 / scale" },
  logDensity: `lgamma(y + size) - lgamma(size) - lgamma(y + 1)
    + y * log(mu / (mu + size)) + size * log(size / (mu + size))`,
  start({ mean, variance, communality }) {
    const excess = Math.max((variance - mean) / mean ** 2, 0.1);
    const shared = Math.min((variance * communality) / mean ** 2, 0.9 * excess);
    return { ...logLinkStart(mean, shared), parameters: { scale: (excess - shared) / (1 + shared) } };
  },
} satisfies FamilySpec;
