// The ways to integrate over the latent variables.
import type { Integrator } from "./likelihood.ts";
import type { Posterior } from "./posterior.ts";

export const METHODS = ["lap2", "lap1"] as const;

export type Method = (typeof METHODS)[number];

export const METHOD_NAMES: Record<Method, string> = { lap2: "second-order Laplace", lap1: "first-order Laplace" };

export function integratorOf(method: Method, { kernel }: Posterior): Integrator {
  return kernel[method];
}
