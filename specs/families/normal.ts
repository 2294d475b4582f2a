import type { FamilySpec } from "../family.ts";

/** The linear factor model: mean η, variance `scale`. */
export default {
  name: "normal",
  response: "real",
  parameters: { scale: "positive" },
  logDensity: "-log(2 * pi * scale) / 2 - (y - eta)^2 / (2 * scale)",
  start: ({ mean, variance, communality }) => ({
    spread: Math.sqrt(variance * communality),
    intercepts: [mean],
    parameters: { scale: variance * (1 - communality) },
  }),
  residualVariance: ({ scale }) => scale,
  sample: (random, eta, { scale }) => eta + Math.sqrt(scale) * random.normal(),
} satisfies FamilySpec;
