// An item's expected response as a series in the Hermite polynomials of its own standardised predictor.
// By Mehler's formula, two items whose predictors correlate at ρ have the covariance Σ ρⁿ aₙ bₙ over n ≥ 1. So one
// Gauss-Hermite rule for each item serves all pairs, however many latent variables there are.

import type { ItemValues } from "../fitted.ts";
import { gaussHermite } from "../likelihood/gauss-hermite.ts";
import type { Item } from "../model/model.ts";
import { covarianceAlong } from "./normal-grid.ts";
import { type Moments, ResponseDistribution } from "./response-distribution.ts";

const NODES = 81;
const TERMS = NODES - 1;
/** Lattice points in a standard deviation of the predictor. */
const FINENESS = 8;

/** The response's mean, its variance, and then the coefficients from the first. */
export type Series = Float64Array;

let rule: { z: number; weight: number; polynomials: number[] }[] | undefined;

function hermiteRule(): NonNullable<typeof rule> {
  const { nodes, weights } = gaussHermite(NODES);
  return nodes.map((z, i) => {
    const polynomials = [1, z];
    for (let n = 1; n < TERMS; n++)
      polynomials.push((z * polynomials[n] - Math.sqrt(n) * polynomials[n - 1]) / Math.sqrt(n + 1));
    return { z, weight: weights[i], polynomials };
  });
}

export function seriesCovariance(a: Series, b: Series, correlation: number): number {
  let total = 0;
  for (let n = TERMS; n >= 1; n--) total = (total + a[1 + n] * b[1 + n]) * correlation;
  return total;
}

/** Responses in the billions defeat a density's arithmetic. By then their moments grow exponentially, and go on so. */
function continueGrowth(points: (Moments & { z: number })[]): void {
  for (let i = 2; i < points.length; i++) {
    const [before, last, point] = points.slice(i - 2, i + 1);
    if (Number.isFinite(point.variance) || !(last.mean > 1e6)) continue;
    const steps = (point.z - last.z) / (last.z - before.z);
    point.mean = last.mean * (last.mean / before.mean) ** steps;
    point.variance = last.variance * (last.variance / before.variance) ** steps;
  }
}

/** One item in one group. */
export class Expansion {
  /** The combination of latent variables that the item depends on, with variance one. A nominal item may have none. */
  readonly direction?: number[];
  /** Of each predictor on that combination. */
  readonly #slopes: number[];
  readonly #distribution: ResponseDistribution;
  readonly #known = new Map<string, Series>();
  readonly #unbounded: boolean;
  #origin?: number;

  constructor(item: Item, { loadings, own }: ItemValues, covariance: number[][]) {
    const variances = loadings.map((row) => Math.max(0, covarianceAlong(row, row, covariance)));
    const widest = variances.indexOf(Math.max(...variances));
    const direction = (loadings[widest] ?? []).map((loading) => loading / (Math.sqrt(variances[widest]) || 1));
    this.#slopes = loadings.map((row) => covarianceAlong(row, direction, covariance));
    if (this.#slopes.every((slope, c) => slope ** 2 >= variances[c] * (1 - 1e-9))) this.direction = direction;
    this.#unbounded = ["count", "positive"].includes(item.code.spec.response);
    this.#distribution = new ResponseDistribution(item, own);
  }

  /** For people whose predictors have these means. */
  at(means: number[], trials: number): Series {
    if (means.length > 1) return this.#computed(means, trials);
    // With covariates each person has a mean of their own. The series is smooth in it, so a lattice is interpolated.
    this.#origin ??= means[0];
    const step = this.#slopes[0] / FINENESS;
    if (!(step > 1e-4)) return this.#remembered(means[0], trials);
    const position = (means[0] - this.#origin) / step;
    const below = Math.floor(position);
    if (position === below) return this.#remembered(means[0], trials);
    const series = new Float64Array(TERMS + 2);
    const around = [-1, 0, 1, 2];
    for (const k of around) {
      const share = around.reduce((all, m) => (m === k ? all : (all * (position - below - m)) / (k - m)), 1);
      const known = this.#remembered(this.#origin + (below + k) * step, trials);
      for (let n = 0; n < series.length; n++) series[n] += share * known[n];
    }
    return series;
  }

  #remembered(mean: number, trials: number): Series {
    const key = `${mean} ${trials}`;
    const series = this.#known.get(key) ?? this.#computed([mean], trials);
    this.#known.set(key, series);
    return series;
  }

  #computed(means: number[], trials: number): Series {
    rule ??= hermiteRule();
    const nodes = this.#slopes.some((slope) => slope !== 0) ? rule : [{ z: 0, weight: 1, polynomials: [1] }];
    const all = nodes.map((node) => {
      const predictors = means.map((mean, c) => mean + this.#slopes[c] * node.z);
      return { ...node, ...this.#distribution.moments(predictors, trials) };
    });
    if (this.#unbounded) continueGrowth(all);
    const points = all.filter(({ weight, variance }) => weight > 1e-12 || Number.isFinite(variance));
    const series = new Float64Array(TERMS + 2);
    series[0] = points.reduce((sum, { weight, mean }) => sum + weight * mean, 0);
    for (const { weight, mean, variance, polynomials } of points) {
      series[1] += weight * (variance + (mean - series[0]) ** 2);
      for (let n = 1; n < polynomials.length; n++) series[1 + n] += weight * (mean - series[0]) * polynomials[n];
    }
    // If the last node still adds to the variance, more of it lies beyond the rule's reach.
    const last = points[points.length - 1];
    const beyond = points.length > 1 && last.weight * (last.variance + (last.mean - series[0]) ** 2) > 1e-5 * series[1];
    return beyond ? series.fill(Number.NaN) : series;
  }
}
