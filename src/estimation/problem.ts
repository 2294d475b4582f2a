// A model and its data, laid out for one kernel.
import { layOut } from "../likelihood/layout.ts";
import { Likelihood } from "../likelihood/likelihood.ts";
import { type Approximation, integratorOf } from "../likelihood/methods.ts";
import { Posterior } from "../likelihood/posterior.ts";
import { makeSample } from "../likelihood/sample.ts";
import { chooseKernel, type KernelChoice, type KernelOrigin } from "../likelihood/structure.ts";
import type { Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { Objective } from "./objective.ts";
import { Parameterisation } from "./parameterisation.ts";

export interface Problem {
  model: Model;
  observations: Observations;
  kernel: KernelOrigin;
  posterior: Posterior;
  parameterisation: Parameterisation;
}

export async function poseProblem(model: Model, observations: Observations, choice?: KernelChoice): Promise<Problem> {
  const { source, origin } = await chooseKernel(model, choice);
  const layout = layOut(model, source.structure);
  const posterior = new Posterior(layout, makeSample(layout, observations), source);
  return { model, observations, kernel: origin, posterior, parameterisation: new Parameterisation(model, layout) };
}

export function objectiveOf({ model, posterior, parameterisation }: Problem, approximation: Approximation): Objective {
  return new Objective(model, parameterisation, new Likelihood(posterior, integratorOf(approximation, posterior)));
}
