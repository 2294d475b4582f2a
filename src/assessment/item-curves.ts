// An item's model curve, and the observed responses placed along it.
// People are placed by plausible values. If the model is true, a plausible value and the responses have the same joint
// distribution as the latent variables and the responses, so the points lie on the curve. Scores would not do: they are
// shrunken, and their error depends on the response.
import { range } from "../../generator/index.ts";
import type { ItemValues } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import type { Item } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { ResponseDistribution } from "./response-distribution.ts";
import { responseAt, weightAt } from "./strata.ts";

export type Point = [x: number, y: number];

export interface ItemCurve {
  /** `share` is the mean response out of the trials. */
  measure: "probability" | "mean" | "share";
  /** The latent variable on the axis. Without one, the axis is the item's last predictor, less its intercept. */
  latent?: number;
  /** Whether the item has predictors that the axis does not fix, over which the curves are averaged. */
  averaged: boolean;
  /** One for each category that is drawn, or one for the mean. */
  series: { category?: number; curve: Point[]; observed: Point[] }[];
}

/** People, and the draws from each one's posterior. */
export interface Draws {
  observations: Observations;
  /** By row, then by draw, then by latent variable. */
  values: number[][][];
  /** By latent variable: where nearly all the draws lie. */
  spans: [number, number][];
}

interface Placed {
  x: number;
  y: number;
  weight: number;
  row: number;
  z: number[];
}

const LATTICE = 49;
/** An ordered item with more categories is shown by its mean. */
const MOST_CATEGORIES = 7;
const BINS = { fewest: 3, most: 10 };

/** The middle 99%. Leaving out the rest keeps the comparison fair, since it does not look at the response. */
export function spanOf(values: number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  const cut = Math.floor(0.005 * sorted.length);
  return [sorted[cut], sorted[sorted.length - 1 - cut]];
}

function weightedMean(bin: Placed[], of: (each: Placed) => number): number {
  let [sum, total] = [0, 0];
  for (const each of bin) {
    sum += each.weight * of(each);
    total += each.weight;
  }
  return sum / total;
}

function heightAt(curve: Point[], x: number): number {
  const position = (x - curve[0][0]) / (curve[1][0] - curve[0][0]);
  const k = Math.min(curve.length - 2, Math.floor(position));
  return curve[k][1] + (position - k) * (curve[k + 1][1] - curve[k][1]);
}

/** Where the curve equals its own mean over a bin. At the bin's centre, a bend would set the point off the curve. */
function fairPlace(curve: Point[], bin: Placed[]): number {
  const [centre, level] = [weightedMean(bin, ({ x }) => x), weightedMean(bin, ({ x }) => heightAt(curve, x))];
  const crossings = curve.slice(1).flatMap(([right, after], k) => {
    const [left, before] = curve[k];
    const x = left + ((right - left) * (level - before)) / (after - before);
    return x >= Math.max(left, bin[0].x) && x <= Math.min(right, bin[bin.length - 1].x) ? [x] : [];
  });
  return crossings.sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre))[0] ?? centre;
}

/** For item j among the people in `rows`, who answered it and share its `values`. Text says why there is no curve. */
export function itemCurve(item: Item, j: number, values: ItemValues, rows: number[], draws: Draws): ItemCurve | string {
  const { observations } = draws;
  const { loadings, effects, own } = values;
  const { codes, trials } = observations.responses[j];
  const latents = range(draws.spans.length).filter((f) => loadings.some((row) => row[f]));
  const shifted = observations.offsets[j] !== undefined || effects.flat().some(Boolean);
  const averaged = item.predictors > 1 && (shifted || latents.length > 1);
  const latent = latents.length === 1 && (averaged || !shifted) ? latents[0] : undefined;

  // With no trials, a response says nothing.
  const people = rows.filter((r) => trials?.[codes[r]] !== 0 && draws.values[r].length > 0);
  const predictorsOf = (row: number, z: number[]): number[] => {
    const covariates = observations.covariates.map((column) => column[row]);
    const offset = observations.offsets[j]?.[row] ?? 0;
    return loadings.map((slopes, c) => inner(slopes, z) + inner(effects[c], covariates) + offset);
  };
  const all: Placed[] = [];
  for (const row of people) {
    const [y, weight] = [responseAt(observations, j, row) / (trials?.[codes[row]] ?? 1), weightAt(observations, row)];
    for (const z of draws.values[row])
      all.push({ x: latent === undefined ? predictorsOf(row, z)[item.predictors - 1] : z[latent], y, weight, row, z });
  }
  if (people.length < BINS.fewest) return "Too few people answered it.";
  const [from, to] = latent === undefined ? spanOf(all.map(({ x }) => x)) : draws.spans[latent];
  if (!(to - from > 1e-6 * Math.abs(to))) return "The model gives everyone the same distribution of responses.";
  const placed = all.filter(({ x }) => x >= from && x <= to).sort((a, b) => a.x - b.x);
  const count = Math.max(BINS.fewest, Math.min(BINS.most, Math.round(Math.sqrt(people.length) / 2)));
  const bins = range(count)
    .map((k) => placed.slice(Math.round((k * placed.length) / count), Math.round(((k + 1) * placed.length) / count)))
    .filter(({ length }) => length > 0);

  const distribution = new ResponseDistribution(item, own);
  const size = item.categories?.length ?? 0;
  const byCategory = size > 0 && (size <= MOST_CATEGORIES || item.code.spec.response === "nominal");
  const sizes = trials ? people.map((r) => trials[codes[r]]).sort((a, b) => a - b) : [1];
  const expected = (predictors: number[], n = sizes[0]): number[] =>
    byCategory ? distribution.probabilities(predictors) : [distribution.moments(predictors, n).mean / n];
  const grid = range(LATTICE).map((k) => from + ((to - from) * k) / (LATTICE - 1));
  const predictorsAt = (x: number): number[] => (latent === undefined ? [x] : loadings.map((row) => row[latent] * x));
  const heights = averaged ? [] : grid.map((x) => expected(predictorsAt(x)));
  if (!heights.flat().every(Number.isFinite)) return "Its distribution is too extreme to integrate.";
  if (trials && Math.abs(expected(predictorsAt(from), sizes[sizes.length - 1])[0] - heights[0][0]) > 1e-4)
    return "Its expected share changes with the number of trials, so no one curve serves.";

  const series = (byCategory ? range(size).slice(size === 2 ? 1 : 0) : [undefined]).map((category) => {
    const curve = averaged
      ? bins.map(
          (bin): Point => [
            weightedMean(bin, ({ x }) => x),
            weightedMean(bin, ({ row, z }) => expected(predictorsOf(row, z))[category ?? 0]),
          ],
        )
      : grid.map((x, k): Point => [x, heights[k][category ?? 0]]);
    const observed = bins.map(
      (bin, k): Point => [
        averaged ? curve[k][0] : fairPlace(curve, bin),
        weightedMean(bin, ({ y }) => (category === undefined ? y : Number(y === category))),
      ],
    );
    return { category, curve, observed };
  });
  return { measure: byCategory ? "probability" : trials ? "share" : "mean", latent, averaged, series };
}
