import type { FamilySpec } from "../family.ts";

/** Student's t, for continuous responses with outliers: location η, squared scale `scale`. */
export default {
  name: "student",
  response: "real",
  parameters: { scale: "positive", df: "positive" },
  logDensity: `lgamma((df + 1) / 2) - lgamma(df / 2) - log(df * pi * scale) / 2
    - (df + 1) / 2 * log(1 + (y - eta)^2 / (df * scale))`,
  start: ({ mean, variance, communality }) => ({
    spread: Math.sqrt(variance * communality),
    intercepts: [mean],
    parameters: { scale: 0.8 * variance * (1 - communality), df: 10 },
  }),
  residualVariance: ({ scale, df }) => (df > 2 ? (scale * df) / (df - 2) : Number.NaN),
} satisfies FamilySpec;
