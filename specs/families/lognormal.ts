import type { FamilySpec } from "../family.ts";

/** Positive responses, such as times, whose logarithm has mean η and variance `scale`. */
export default {
  name: "lognormal",
  response: "positive",
  parameters: { scale: "positive" },
  logDensity: "-log(2 * pi * scale) / 2 - log(y) - (log(y) - eta)^2 / (2 * scale)",
  start({ mean, variance, communality }) {
    const total = Math.log1p(variance / mean ** 2);
    return {
      spread: Math.sqrt(total * communality),
      intercepts: [Math.log(mean) - total / 2],
      parameters: { scale: total * (1 - communality) },
    };
  },
  residualVariance: ({ scale }) => scale,
  sample: (random, eta, { scale }) => Math.exp(eta + Math.sqrt(scale) * random.normal()),
} satisfies FamilySpec;
