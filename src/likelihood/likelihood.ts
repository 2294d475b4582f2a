// The approximate marginal log-likelihood and its exact gradient, as functions of the slots.
import { sharedNumbers } from "../threads/shared.ts";
import type { Posterior } from "./posterior.ts";

export interface Integrator {
  /** Whether it needs the person at the mode, and any tolerance of its own for that. */
  atMode: boolean;
  tolerance?: number;
  /** The selected person's log-likelihood less ½ log|precision|. Adds `weight` times its gradient. */
  integrate(person: number, weight: number): number;
}

export interface Pass {
  /** The squared Newton step at which a mode counts as found. */
  tolerance: number;
  /** Only these people, in increasing order. */
  people?: Int32Array;
  /** Leaves the stored modes where they were, as a small trial step should. */
  trial?: boolean;
  /** Runs after each person, who then has weight 1. It must take what it needs from the gradient, and clear that. */
  each?: (person: number) => void;
}

export class Likelihood {
  readonly posterior: Posterior;
  readonly integrator: Integrator;
  /** Each person's mode at the last evaluation, which is the start for the next. */
  readonly modes: Float64Array;

  constructor(posterior: Posterior, integrator: Integrator, modes?: Float64Array) {
    this.posterior = posterior;
    this.integrator = integrator;
    this.modes = modes ?? sharedNumbers(posterior.sample.count * posterior.tables.mode.length).fill(Number.NaN);
  }

  /** Takes the selected person to the mode, from the last one. */
  findMode(person: number, tolerance: number, trial = false): boolean {
    const { modes } = this;
    const { mode, mean, step } = this.posterior.tables;
    const q = mode.length;
    const cold = Number.isNaN(modes[person * q]);
    for (let k = 0; k < q; k++) mode[k] = cold ? mean[k] : modes[person * q + k];
    if (!this.posterior.findMode(tolerance)) return false;
    if (!trial) for (let k = 0; k < q; k++) modes[person * q + k] = mode[k] + step[k];
    return true;
  }

  /** The value for a run of people, or NaN where the approximation fails. The gradient is left in the posterior's tables. */
  evaluate(
    slots: Float64Array,
    { tolerance, people, trial, each }: Pass,
    from = 0,
    to = people?.length ?? this.posterior.sample.count,
  ): number {
    const { posterior, integrator } = this;
    const { gradient, precisionGradient } = posterior.tables;
    const { weight, group } = posterior.sample;
    const limit = Math.min(tolerance, integrator.tolerance ?? tolerance);
    posterior.setSlots(slots);
    gradient.fill(0);
    precisionGradient.fill(0);
    let total = 0;
    let lost = 0;
    for (let i = from; i < to; i++) {
      const person = people ? people[i] : i;
      posterior.select(person);
      if (integrator.atMode && !this.findMode(person, limit, trial)) return Number.NaN;
      const size = each ? 1 : weight[person];
      const value = integrator.integrate(person, size) + posterior.logPriorVolume;
      if (!Number.isFinite(value)) return Number.NaN;
      posterior.passOnGradient(size);
      if (each || i === to - 1 || group[people ? people[i + 1] : i + 1] !== group[person]) posterior.flushGradient();
      each?.(person);
      // Kahan's sum: the last steps of a fit gain less than a plain sum of a million terms would lose.
      const term = weight[person] * value - lost;
      const sum = total + term;
      lost = sum - total - term;
      total = sum;
    }
    return total;
  }
}
