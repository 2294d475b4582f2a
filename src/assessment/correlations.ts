// Observed and model-implied Pearson correlations. Both are over the people who answered both items.
import { range } from "../../generator/index.ts";
import type { Population } from "../fitted.ts";
import type { Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { Expansion, type Series, seriesCovariance } from "./expansion.ts";
import { covarianceAlong } from "./normal-grid.ts";
import { peopleAt, predictorMeans, responseAt, type Stratum, weightAt } from "./strata.ts";

export interface ResidualCorrelation {
  items: [string, string];
  group: string | null;
  /** How many people answered both. */
  n: number;
  observed: number;
  implied: number;
  /** Observed less implied. */
  residual: number;
}

/** A pair that fewer people answered says more about chance than about the model. */
export const FEWEST_PEOPLE = 10;

/** For each pair of items x and y, the weighted sums of 1, x, y, x², y² and xy. */
class PairSums {
  readonly #sums: Float64Array;

  constructor(pairs: number) {
    this.#sums = new Float64Array(6 * pairs);
  }

  add(pair: number, weight: number, x: number, y: number, xVariance = 0, yVariance = 0, covariance = 0): void {
    const sums = this.#sums;
    const at = 6 * pair;
    sums[at] += weight;
    sums[at + 1] += weight * x;
    sums[at + 2] += weight * y;
    sums[at + 3] += weight * (x * x + xVariance);
    sums[at + 4] += weight * (y * y + yVariance);
    sums[at + 5] += weight * (x * y + covariance);
  }

  /** NaN if either item is constant. */
  correlation(pair: number): number {
    const [, x, y, xx, yy, xy] = this.#sums.slice(6 * pair, 6 * pair + 6).map((sum) => sum / this.#sums[6 * pair]);
    const varies = xx - x * x > 1e-11 * xx && yy - y * y > 1e-11 * yy;
    return varies ? (xy - x * y) / Math.sqrt((xx - x * x) * (yy - y * y)) : Number.NaN;
  }
}

const pairAt = (j: number, k: number): number => (j * (j - 1)) / 2 + k;

/** For one group's strata. `leftOut` are the items for which the model implies no correlation. */
export function residualCorrelations(
  { items, schema }: Model,
  population: Population,
  observations: Observations,
  strata: Stratum[],
): { pairs: ResidualCorrelation[]; leftOut: string[] } {
  const size = pairAt(items.length, 0);
  const expansions = items.map((item, j) => new Expansion(item, population.items[j], population.covariance));
  const [observed, implied] = [new PairSums(size), new PairSums(size)];
  const [people, inStratum, latent] = range(3).map(() => new Float64Array(size));
  for (const [j, { direction }] of expansions.entries())
    for (const k of range(j)) {
      const other = expansions[k].direction;
      if (direction && other) latent[pairAt(j, k)] = covarianceAlong(direction, other, population.covariance);
    }
  const leftOut = new Set<number>();
  // Sums around a response that occurred keep their digits when the units are large.
  const origins = observations.responses.map(({ y }) => y.find((value) => !Number.isNaN(value)) ?? 0);
  const y = new Float64Array(items.length);

  for (const stratum of strata) {
    const series = new Map<number, Series>();
    for (const r of stratum.rows) {
      const count = peopleAt(observations, r);
      const weight = count * weightAt(observations, r);
      const answered: number[] = [];
      for (let j = 0; j < items.length; j++) {
        y[j] = responseAt(observations, j, r) - origins[j];
        if (Number.isNaN(y[j])) continue;
        if (!expansions[j].direction) {
          leftOut.add(j);
          continue;
        }
        if (!series.has(j)) series.set(j, expansions[j].at(predictorMeans(population, j, stratum), stratum.trials[j]));
        for (const k of answered) {
          const pair = pairAt(j, k);
          observed.add(pair, weight, y[j], y[k]);
          people[pair] += count;
          inStratum[pair] += weight;
        }
        answered.push(j);
      }
    }
    for (const [j, a] of series) {
      if (!Number.isFinite(a[1])) leftOut.add(j);
      for (const [k, b] of series) {
        const pair = pairAt(j, k);
        if (k >= j || inStratum[pair] === 0) continue;
        const covariance = seriesCovariance(a, b, latent[pair]);
        implied.add(pair, inStratum[pair], a[0] - origins[j], b[0] - origins[k], a[1], b[1], covariance);
        inStratum[pair] = 0;
      }
    }
  }

  const group = schema.group?.levels[strata[0].group] ?? null;
  const pairs = items.flatMap((first, k) =>
    items.slice(k + 1).flatMap((second, step): ResidualCorrelation[] => {
      const pair = pairAt(k + 1 + step, k);
      const [seen, expected] = [observed.correlation(pair), implied.correlation(pair)];
      const [n, residual] = [people[pair], seen - expected];
      if (n < FEWEST_PEOPLE || Number.isNaN(residual)) return [];
      return [{ items: [first.name, second.name], group, n, observed: seen, implied: expected, residual }];
    }),
  );
  return { pairs, leftOut: [...leftOut].map((j) => items[j].name) };
}
