import type { FamilySpec } from "../family.ts";

/** Proportions with mean μ = logistic(η) (Ferrari and Cribari-Neto, 2004). */
export default {
  name: "beta",
  response: "unit",
  parameters: { precision: "positive" },
  where: { mu: "logistic(eta)", p: "mu * precision", q: "(1 - mu) * precision" },
  logDensity: "lgamma(precision) - lgamma(p) - lgamma(q) + (p - 1) * log(y) + (q - 1) * log(1 - y)",
  start({ mean, variance, communality }) {
    const widest = mean * (1 - mean);
    return {
      spread: Math.min(2, Math.sqrt(variance * communality) / widest),
      intercepts: [Math.log(mean / (1 - mean))],
      parameters: { precision: Math.max(0.5, (widest - variance) / (variance * (1 - communality))) },
    };
  },
} satisfies FamilySpec;
