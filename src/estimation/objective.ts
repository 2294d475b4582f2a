// What the optimiser climbs: the log-likelihood, and any log priors, as a function of the working parameters.

import type { Likelihood, Pass } from "../likelihood/likelihood.ts";
import type { Approximation } from "../likelihood/methods.ts";
import type { Model } from "../model/model.ts";
import { Crew } from "../threads/crew.ts";
import type { Work } from "../threads/jobs.ts";
import { type Parameterisation, type Point, valuesAt } from "./parameterisation.ts";
import { type FreePrior, logPrior, priorsOf } from "./priors.ts";

/** Squared Newton steps at which a mode counts as found: while climbing, and where gradients are differenced. */
export const MODE_TOLERANCE = { rough: 1e-11, fine: 1e-19 } as const;

export interface Evaluation {
  point: Point;
  value: number;
  logLik: number;
  gradient: Float64Array;
}

export class Objective {
  readonly model: Model;
  readonly parameterisation: Parameterisation;
  readonly likelihood: Likelihood;
  readonly priors: FreePrior[];
  readonly crew: Crew;
  /** The method behind the likelihood, by which another thread can build the same. */
  readonly approximation?: Approximation;

  constructor(
    model: Model,
    parameterisation: Parameterisation,
    likelihood: Likelihood,
    crew = new Crew(),
    approximation?: Approximation,
  ) {
    this.crew = crew;
    this.approximation = approximation;
    this.model = model;
    this.parameterisation = parameterisation;
    this.likelihood = likelihood;
    this.priors = priorsOf(model);
  }

  /** Undefined where the parameters are impossible, or the approximation fails. */
  async at(working: Float64Array, pass: Pass = { tolerance: MODE_TOLERANCE.rough }): Promise<Evaluation | undefined> {
    const point = this.parameterisation.at(working);
    if (!point) return undefined;
    const slots = valuesAt(point.tape, point.slots);
    const sums = await this.sum({ kind: "gradient", slots, pass }, 1 + slots.length);
    return this.finish(point, sums[0], sums.subarray(1));
  }

  sum(work: Work, width: number): Promise<Float64Array> {
    return this.crew.sum(work, width, this.likelihood, this.approximation);
  }

  /** Adds the priors, and carries a gradient in the slots back to the working parameters. */
  finish(point: Point, logLik: number, slotGradient: Float64Array): Evaluation | undefined {
    const { tape, natural, slots } = point;
    const adjoints = new Float64Array(tape.values.length);
    for (let slot = 0; slot < slots.length; slot++) adjoints[slots[slot]] += slotGradient[slot];
    let value = logLik;
    for (const { free, prior } of this.priors) {
      const [density, slope] = logPrior(prior, tape.values[natural[free]]);
      value += density;
      adjoints[natural[free]] += slope;
    }
    const gradient = tape.pullBack(adjoints);
    return Number.isFinite(value) && gradient.every(Number.isFinite) ? { point, value, logLik, gradient } : undefined;
  }
}
