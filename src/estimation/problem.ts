// A model and its data, laid out for one kernel.

import { layOut } from "../likelihood/layout.ts";
import { Likelihood } from "../likelihood/likelihood.ts";
import { type Approximation, integratorOf } from "../likelihood/methods.ts";
import { Posterior } from "../likelihood/posterior.ts";
import { makeSample } from "../likelihood/sample.ts";
import { type SimdLimits, simdKernel, WORTH_SIMD } from "../likelihood/simd.ts";
import { chooseKernel, familiesOf, type KernelChoice, type KernelOrigin } from "../likelihood/structure.ts";
import type { Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { Crew, type CrewOptions } from "../threads/crew.ts";
import { briefingOf } from "../threads/worker.ts";
import { Objective } from "./objective.ts";
import { Parameterisation } from "./parameterisation.ts";

export interface Problem {
  model: Model;
  observations: Observations;
  kernel: KernelOrigin;
  /** Whether any of the kernel's item loops run as WebAssembly SIMD. */
  simd: boolean;
  posterior: Posterior;
  parameterisation: Parameterisation;
  /** To be dismissed when the problem is done with. */
  crew: Crew;
}

export async function poseProblem(
  model: Model,
  observations: Observations,
  choice: KernelChoice = "auto",
  options?: CrewOptions,
  limits: SimdLimits = WORTH_SIMD,
): Promise<Problem> {
  const { source, origin } = await chooseKernel(model, choice);
  const layout = layOut(model, source.structure);
  const sample = makeSample(layout, observations);
  // Asking for one of these kernels is asking for the reference.
  const plain = choice === "compiled" || choice === "generic";
  const simd = plain ? undefined : simdKernel(source, familiesOf(model), layout, sample, limits);
  const posterior = new Posterior(layout, sample, simd ?? source);
  // A fitter's own kernel is a function, which cannot pass to another thread.
  const crew = new Crew(
    options,
    typeof choice === "string" ? () => briefingOf(model, sample, choice, simd && limits) : undefined,
  );
  return {
    model,
    observations,
    crew,
    kernel: origin,
    simd: simd !== undefined,
    posterior,
    parameterisation: new Parameterisation(model, layout),
  };
}

export function objectiveOf(
  { model, posterior, parameterisation, crew }: Problem,
  approximation: Approximation,
): Objective {
  return new Objective(
    model,
    parameterisation,
    new Likelihood(posterior, integratorOf(approximation, posterior)),
    crew,
    approximation,
  );
}
