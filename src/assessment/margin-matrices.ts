import { type Fitted, type Population, populationOf } from "../fitted.ts";
import { isOfItem, membersOf, type Parameter } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { type TablesOf, tablesIn } from "./category-tables.ts";
import { type Margin, observedSum, type respondentsIn, sizeOf } from "./margins.ts";
import type { Stratum } from "./strata.ts";

export interface Problem {
  fitted: Fitted;
  observations: Observations;
  patterns: number[][];
}

export interface Block {
  group: number;
  margins: Margin[];
  strata: { stratum: Stratum; respondents: ReturnType<typeof respondentsIn>; weights: number[] }[];
}

export const unionOf = (a: Margin, b: Margin): number[] => [...a.items, ...b.items.filter((j) => !a.items.includes(j))];

/** Adds `sign` times the sums that the model expects, for one stratum's `weights`, of the margins that `wanted` picks. */
function addExpected(
  sums: Float64Array,
  sign: number,
  margins: Margin[],
  weights: number[],
  tablesOf: TablesOf,
  wanted: (margin: Margin) => boolean,
): void {
  for (const [m, margin] of margins.entries()) {
    if (weights[m] === 0 || !wanted(margin)) continue;
    const tables = tablesOf(margin.items);
    for (const [i, scores] of margin.moments.entries())
      sums[margin.at + i] += sign * weights[m] * tables.meanProduct(scores);
  }
}

/** The lower half of Ξ. Two sums covary through the people who are in both. */
export function covarianceOf({ fitted, patterns }: Problem, { group, margins, strata }: Block): Float64Array {
  const size = sizeOf(margins);
  const population = populationOf(fitted, group);
  const matrix = new Float64Array(size * size);
  for (const { stratum, respondents } of strata) {
    const tablesOf = tablesIn(fitted.model, patterns, population, stratum);
    const means = margins.flatMap(({ items, moments }) => {
      const tables = tablesOf(items);
      return moments.map((scores) => tables.meanProduct(scores));
    });
    for (const [a, first] of margins.entries())
      for (const second of margins.slice(0, a + 1)) {
        const items = unionOf(first, second);
        const { squared } = respondents(items);
        if (squared === 0) continue;
        const tables = tablesOf(items);
        for (const [i, left] of first.moments.entries())
          for (const [k, right] of second.moments.entries()) {
            const [row, column] = [first.at + i, second.at + k];
            if (column > row) break;
            matrix[row * size + column] +=
              squared * (tables.meanProduct([...left, ...right]) - means[row] * means[column]);
          }
      }
  }
  return matrix;
}

/** The group's populations a small step above and below one free parameter's estimate. */
function steppedAround(
  { model, estimates }: Fitted,
  block: Block,
  { free, kind, on, range: limits }: Parameter,
): Population[] {
  const value = estimates[free];
  const reach =
    kind === "effect" || kind === "regression"
      ? block.strata.reduce((most, { stratum }) => Math.max(most, Math.abs(stratum.covariates[on])), 0) || 1
      : 1;
  const step = 1e-4 / reach;
  return [
    limits === "unit" && value + step >= 1 ? value : value + step,
    limits !== "real" && value - step <= 0 ? value : value - step,
  ].map((side) => populationOf({ model, estimates: estimates.with(free, side) }, block.group));
}

/** The residuals, and then each column of Δ up to its length, by a central difference. */
export function residualsAndDerivatives({ fitted, observations, patterns }: Problem, block: Block): Float64Array[] {
  const { model } = fitted;
  const { group, margins, strata } = block;
  const population = populationOf(fitted, group);
  const everyone = strata.map(({ stratum }) => stratum);
  const residuals = Float64Array.from(
    margins.flatMap(({ moments }) => moments),
    (scores) => observedSum(observations, everyone, scores),
  );
  const columns = membersOf(model).map((members) => {
    const here = members.filter((member) => member.group === group);
    const items = here.every(isOfItem) ? here.map(({ of }) => of) : undefined;
    const sides = here.length > 0 ? steppedAround(fitted, block, here[0]) : [];
    return { items, sides, sums: new Float64Array(residuals.length) };
  });
  for (const { stratum, weights } of strata) {
    const tablesOf = tablesIn(model, patterns, population, stratum);
    addExpected(residuals, -1, margins, weights, tablesOf, () => true);
    for (const { items, sides, sums } of columns)
      for (const [s, side] of sides.entries()) {
        const moved = tablesIn(model, patterns, side, stratum, items && { tablesOf, except: items });
        addExpected(
          sums,
          s ? -1 : 1,
          margins,
          weights,
          moved,
          (margin) => items?.some((j) => margin.items.includes(j)) ?? true,
        );
      }
  }
  // A difference of mere rounding must not pass for a direction that the parameter can absorb.
  const rounding = 1e-13 * strata.reduce((sum, { weights }) => sum + Math.max(...weights), 0);
  return [residuals, ...columns.map(({ sums }) => sums.map((sum) => (Math.abs(sum) < rounding ? 0 : sum)))];
}
