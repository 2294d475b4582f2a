// Category probabilities of a few items over a grid, from which their joint moments follow by local independence.
import type { Population } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import type { Model } from "../model/model.ts";
import { type Grid, gridOver } from "./normal-grid.ts";
import { ResponseDistribution } from "./response-distribution.ts";
import { predictorMeans, type Stratum } from "./strata.ts";

/** A function of one item's response: its value in each category. */
export interface Score {
  item: number;
  values: number[];
}

/** The latent variables that some of the items load on. */
function factorsOf(patterns: number[][], items: number[]): number[] {
  const factors: number[] = [];
  for (const j of items) for (const f of patterns[j]) if (!factors.includes(f)) factors.push(f);
  return factors.sort((a, b) => a - b);
}

/** A grid lies over the items' latent variables, which other items can share, or over their predictors if fewer. */
export function spanOf(
  model: Model,
  patterns: number[][],
  items: number[],
): { dimensions: number; factors?: number[] } {
  const factors = factorsOf(patterns, items);
  const predictors = items.reduce((sum, j) => sum + Math.min(model.items[j].predictors, patterns[j].length), 0);
  return factors.length <= predictors ? { dimensions: factors.length, factors } : { dimensions: predictors };
}

export class Tables {
  readonly weights: Float64Array;
  readonly #tabulate: (item: number) => Float64Array[];
  readonly #probabilities = new Map<number, Float64Array[]>();
  readonly #expected = new Map<Score, Float64Array>();

  constructor(weights: Float64Array, tabulate: (item: number) => Float64Array[]) {
    this.weights = weights;
    this.#tabulate = tabulate;
  }

  /** By category, then by point. */
  probabilities(item: number): Float64Array[] {
    const found = this.#probabilities.get(item) ?? this.#tabulate(item);
    this.#probabilities.set(item, found);
    return found;
  }

  /** The mean of the product of scores. Two may be of the same item. */
  meanProduct(scores: Score[]): number {
    const columns: Float64Array[] = [];
    for (const [i, score] of scores.entries()) {
      if (scores.findIndex(({ item }) => item === score.item) < i) continue;
      const twin = scores.find(({ item }, k) => k > i && item === score.item);
      columns.push(
        twin
          ? this.#given(
              score.item,
              score.values.map((value, c) => value * twin.values[c]),
            )
          : this.#of(score),
      );
    }
    const { weights } = this;
    const [a, b, c, d] = columns;
    let total = 0;
    if (d) for (let n = 0; n < weights.length; n++) total += weights[n] * a[n] * b[n] * c[n] * d[n];
    else if (c) for (let n = 0; n < weights.length; n++) total += weights[n] * a[n] * b[n] * c[n];
    else if (b) for (let n = 0; n < weights.length; n++) total += weights[n] * a[n] * b[n];
    else for (let n = 0; n < weights.length; n++) total += weights[n] * a[n];
    return total;
  }

  #of(score: Score): Float64Array {
    let found = this.#expected.get(score);
    if (!found) {
      found = this.#given(score.item, score.values);
      this.#expected.set(score, found);
    }
    return found;
  }

  #given(item: number, values: number[]): Float64Array {
    const expected = new Float64Array(this.weights.length);
    for (const [c, column] of this.probabilities(item).entries())
      for (let n = 0; n < expected.length; n++) expected[n] += values[c] * column[n];
    return expected;
  }
}

/** Gives the tables for any set of items whose span is at most `MOST_DIMENSIONS`. */
export type TablesOf = (items: number[]) => Tables;

/** In one stratum. `like` lends the tables of a population that differs only in some items. */
export function tablesIn(
  model: Model,
  patterns: number[][],
  population: Population,
  stratum: Stratum,
  like?: { tablesOf: TablesOf; except: number[] },
): TablesOf {
  const shared = new Map<string, Tables>();
  const distributions: ResponseDistribution[] = [];
  /** `mixes` gives each of an item's predictors as a combination of the grid's variables. */
  function tablesOver(rows: number[][], mixes: (item: number) => number[][], lent?: Tables): Tables {
    const { weights, values } = gridOver(rows, population.covariance) as Grid;
    return new Tables(weights, (j) => {
      if (lent && !like?.except.includes(j)) return lent.probabilities(j);
      distributions[j] ??= new ResponseDistribution(model.items[j], population.items[j].own);
      const [means, mix] = [predictorMeans(population, j, stratum), mixes(j)];
      const columns = (model.items[j].categories ?? []).map(() => new Float64Array(weights.length));
      const [point, predictors] = [new Float64Array(values.length), new Float64Array(means.length)];
      for (let n = 0; n < weights.length; n++) {
        for (let d = 0; d < point.length; d++) point[d] = values[d][n];
        for (let c = 0; c < means.length; c++) predictors[c] = means[c] + inner(mix[c], point);
        const probabilities = distributions[j].probabilities(predictors);
        for (let c = 0; c < columns.length; c++) columns[c][n] = probabilities[c];
      }
      return columns;
    });
  }
  return (items) => {
    const { factors } = spanOf(model, patterns, items);
    if (!factors) {
      const rows = items.flatMap((j) => population.items[j].loadings);
      return tablesOver(rows, (j) => population.items[j].loadings.map((own) => rows.map((row) => Number(row === own))));
    }
    const key = factors.join();
    let found = shared.get(key);
    if (!found) {
      found = tablesOver(
        factors.map((f) => model.latents.map((_, g) => Number(f === g))),
        (j) => population.items[j].loadings.map((row) => factors.map((f) => row[f])),
        like?.tablesOf(items),
      );
      shared.set(key, found);
    }
    return found;
  };
}
