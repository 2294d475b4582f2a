import type { FamilySpec } from "../family.ts";
import { logLinkStart } from "../starts.ts";

/** Counts with mean exp(η). */
export default {
  name: "poisson",
  response: "count",
  logDensity: "y * eta - exp(eta) - lgamma(y + 1)",
  start: ({ mean, variance, communality }) => logLinkStart(mean, (variance * communality) / mean ** 2),
} satisfies FamilySpec;
