// The fully exponential Laplace approximation to posterior means (Tierney et al., 1989; Bianconcini and Cagnone, 2012):
// E f(z) ≈ f + δ′∇f + ½ tr(V ∇²f) at the mode, with δ the shift from the mode to the mean.
import { entriesOf, range, regionOf, regionStarts, variantOf } from "../../generator/index.ts";
import { type ItemLoops, WORK } from "../../specs/kernel.ts";
import type { Model } from "../model/model.ts";
import { factorise, invert, solve, symmetricTimes } from "./dense.ts";
import { genericLoops } from "./generic-loops.ts";
import type { Integrator } from "./likelihood.ts";
import type { Posterior } from "./posterior.ts";
import { familiesOf } from "./structure.ts";

/**
 * With the selected person at the mode, writes the posterior mean. Lap1's slope in the prior's mean is the precision
 * times the posterior mean's distance from it. Returns Lap1, and adds `weight` times its gradient.
 */
export function fullyExponentialMean(
  { kernel, tables }: Posterior,
  person: number,
  out: Float64Array,
  weight = 1,
): number {
  const { mean, precision, meanGradient } = tables;
  const factor = precision.slice();
  const value = kernel.lap1(person, weight);
  factorise(factor, mean.length, out);
  out.set(meanGradient);
  solve(factor, mean.length, out);
  for (let i = 0; i < mean.length; i++) out[i] = mean[i] + out[i] / weight;
  return value;
}

/** The E step's function: the expected log-likelihood of the responses and the latent variables together. */
export class ExpectedLikelihood implements Integrator {
  readonly atMode = false;
  readonly #posterior: Posterior;
  /** For each person: the mode, δ and V, under the parameters of the E step. */
  readonly #stored: Float64Array;
  readonly #classes: { factors: number[]; at: number; loops?: ItemLoops }[];
  readonly #work: Float64Array;
  readonly #vectors: Float64Array[];

  constructor(model: Model, posterior: Posterior) {
    const { structure, versions } = posterior.layout;
    const q = structure.dimensions;
    const starts = regionStarts(structure);
    this.#posterior = posterior;
    this.#stored = new Float64Array(posterior.sample.count * q * (q + 2));
    this.#work = new Float64Array(starts[starts.length - 1]);
    this.#vectors = range(2).map(() => new Float64Array(q));
    const tables = { ...posterior.tables, work: this.#work };
    this.#classes = structure.classes.map((itemClass, c) => ({
      factors: itemClass.factors,
      at: starts[c],
      loops: versions.some((version) => version.itemClass === c)
        ? genericLoops(variantOf(itemClass, familiesOf(model)), tables)
        : undefined,
    }));
  }

  /** An integrator that is Lap1, and that makes the E step on its way. */
  get recorder(): Integrator {
    const { mode, cholesky } = this.#posterior.tables;
    const q = mode.length;
    const [posteriorMean] = this.#vectors;
    const covariance = new Float64Array(q * q);
    const integrate = (person: number, weight: number): number => {
      const value = fullyExponentialMean(this.#posterior, person, posteriorMean, weight);
      const at = person * q * (q + 2);
      for (let i = 0; i < q; i++) this.#stored[at + q + i] = posteriorMean[i] - mode[i];
      this.#stored.set(mode, at);
      invert(cholesky, q, covariance);
      this.#stored.set(covariance, at + 2 * q);
      return value;
    };
    return { atMode: true, integrate };
  }

  integrate(person: number, weight: number): number {
    const { bounds, mean, precision, meanGradient, precisionGradient } = this.#posterior.tables;
    const q = mean.length;
    const stored = this.#stored;
    const work = this.#work;
    const mode = person * q * (q + 2);
    const shift = mode + q;
    const covariance = mode + 2 * q;
    let value = 0;
    work[WORK.rest] = 0;
    work[WORK.weight] = weight;
    for (let c = 0; c < this.#classes.length; c++) {
      const { factors, at, loops } = this.#classes[c];
      if (!loops) continue;
      const { list, upTo } = entriesOf(factors.length);
      const { sums, adjoints } = regionOf(factors.length);
      const from = bounds[person * this.#classes.length + c];
      const to = bounds[person * this.#classes.length + c + 1];
      for (let i = 0; i < factors.length; i++) work[at + i] = stored[mode + factors[i]];
      loops.expand(from, to, at);
      loops.deepen1(from, to, at);
      for (let e = 1; e < upTo[2]; e++) {
        const i = factors[list[e][0]];
        const j = e < upTo[1] ? -1 : factors[list[e][1]];
        const share = j < 0 ? stored[shift + i] : stored[covariance + i * q + j] * (i === j ? 0.5 : 1);
        value -= share * work[at + sums + e];
        work[at + adjoints + e] = -weight * share;
      }
      loops.score1(from, to, at);
    }
    const [d, centred] = this.#vectors;
    for (let i = 0; i < q; i++) {
      d[i] = stored[mode + i] - mean[i];
      centred[i] = weight * (d[i] + stored[shift + i]);
      for (let j = 0; j <= i; j++) {
        const square =
          (d[i] * d[j] + d[i] * stored[shift + j] + stored[shift + i] * d[j] + stored[covariance + i * q + j]) *
          (i === j ? 0.5 : 1);
        value -= square * precision[i * q + j];
        precisionGradient[i * q + j] -= weight * square;
      }
    }
    symmetricTimes(precision, q, centred, meanGradient);
    return value - work[WORK.rest];
  }
}
