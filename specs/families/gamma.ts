import type { FamilySpec } from "../family.ts";
import { logLinkStart } from "../starts.ts";

/** Positive responses with mean μ = exp(η) and variance scale·μ². */
export default {
  name: "gamma",
  response: "positive",
  parameters: { scale: "positive" },
  where: { mu: "exp(eta)", shape: "1 / scale" },
  logDensity: "shape * log(shape * y / mu) - shape * y / mu - log(y) - lgamma(shape)",
  start({ mean, variance, communality }) {
    const spread = Math.log1p(variance / mean ** 2);
    return {
      ...logLinkStart(mean, Math.expm1(communality * spread)),
      parameters: { scale: Math.expm1((1 - communality) * spread) },
    };
  },
} satisfies FamilySpec;
