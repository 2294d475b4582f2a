// The limited-information statistic of Maydeu-Olivares and Joe. With e the residuals of the margins, Ξ their
// covariance and Δ their derivatives in the parameters, it is e′(Ξ⁻¹ − Ξ⁻¹Δ(Δ′Ξ⁻¹Δ)⁻Δ′Ξ⁻¹)e: the squared length of
// what is left of e, in the metric of Ξ, once all that the parameters could absorb is taken out.
import { range } from "../../generator/index.ts";
import { chiSquareTail, noncentralityAt } from "../comparison/chi-square.ts";
import { plural, type Warning } from "../errors.ts";
import type { Fitted } from "../fitted.ts";
import { dot, factorise } from "../likelihood/dense.ts";
import { loadingPatterns, type Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { spanOf } from "./category-tables.ts";
import { type Block, covarianceOf, type Problem, residualsAndDerivatives, unionOf } from "./margin-matrices.ts";
import { type Margin, marginsOf, respondentsIn, type Statistic, sizeOf } from "./margins.ts";
import { MOST_DIMENSIONS, standardGrid } from "./normal-grid.ts";
import { peopleAt, type Stratum } from "./strata.ts";

export interface LimitedInformation {
  name: Statistic;
  statistic: number;
  df: number;
  p: number;
  /** With its 90% interval. */
  rmsea: { estimate: number; lower: number; upper: number };
}

/** Past these the statistic is not computed: moments in a group, and multiplications in all, roughly. */
export interface M2Limits {
  moments: number;
  work: number;
}

export const M2_LIMITS: M2Limits = { moments: 2000, work: 2e10 };

/** Why the statistic is out of reach, if it is. */
function obstacle(
  model: Model,
  patterns: number[][],
  blocks: { margins: Margin[]; strata: Stratum[] }[],
  mostWork: number,
): string | undefined {
  const categories = Math.max(...model.items.map((item) => item.categories?.length ?? 0));
  let work = blocks.reduce((sum, { margins }) => sum + sizeOf(margins), 0) * model.freeCount ** 2;
  for (const { margins, strata } of blocks) {
    const tabulated = new Set<string>();
    for (const [a, first] of margins.entries()) {
      for (const second of margins.slice(0, a + 1)) {
        const items = unionOf(first, second);
        const { dimensions, factors } = spanOf(model, patterns, items);
        if (dimensions > MOST_DIMENSIONS)
          return `its nominal items need integrals in more than ${MOST_DIMENSIONS} dimensions`;
        const points = standardGrid(dimensions).weights.length;
        let tables = factors ? 0 : items.length;
        if (factors && tabulated.size < tabulated.add(factors.join()).size) tables = model.items.length;
        // A margin's own tables are made again for each parameter's derivative.
        if (first === second && (!factors || items.length === 1))
          tables += factors
            ? 2 * categories * (model.latents.length > 1 ? 15 * model.latents.length : 1) + 10
            : 20 * categories;
        const products = first.moments.length * second.moments.length;
        work += strata.length * (products * (4 * points + 1500) + tables * points * categories * 100);
      }
      if (work > mostWork)
        return `its integrals would take too long, with ${plural(model.latents.length, "latent variable")} and ${plural(strata.length, "distinct set")} of covariate values`;
    }
  }
  return undefined;
}

/** Overwrites x with D^(−½) L⁻¹ x, for the factor L D L′ of Ξ. */
function whiten(factor: Float64Array, x: Float64Array): Float64Array {
  const size = x.length;
  for (let i = 0; i < size; i++) x[i] -= dot(factor.subarray(i * size, i * size + i), x);
  for (let i = 0; i < size; i++) x[i] *= Math.sqrt(factor[i * size + i]);
  return x;
}

/** Takes the span of the columns out of `residuals`, the longest remainder first, and returns its dimension. */
function projectOut(columns: Float64Array[], residuals: Float64Array): number {
  const unit = (column: Float64Array, length: number): Float64Array => column.map((entry) => entry / length);
  const left = columns.flatMap((column) =>
    column.some(Boolean) ? [unit(column, Math.sqrt(dot(column, column)))] : [],
  );
  for (let rank = 0; ; rank++) {
    const lengths = left.map((column) => Math.sqrt(dot(column, column)));
    const longest = Math.max(...lengths);
    if (!(longest > 1e-6)) return rank;
    const direction = unit(left.splice(lengths.indexOf(longest), 1)[0], longest);
    for (const other of [residuals, ...left]) {
      const along = dot(direction, other);
      for (let i = 0; i < other.length; i++) other[i] -= along * direction[i];
    }
  }
}

/** The residuals, and then the columns of Δ, all whitened. Undefined if Ξ is singular. */
function whitenedBlock(problem: Problem, block: Block): Float64Array[] | undefined {
  const size = sizeOf(block.margins);
  const factor = covarianceOf(problem, block);
  if (!factorise(factor, size, new Float64Array(size))) return undefined;
  const columns = residualsAndDerivatives(problem, block).map((column) =>
    column.some((entry) => entry !== 0) ? whiten(factor, column) : column,
  );
  return columns.every((column) => column.every(Number.isFinite)) ? columns : undefined;
}

/** Over the given categorical items, or a warning that says why not. `groups` holds each group's strata. */
export function limitedInformation(
  fitted: Fitted,
  observations: Observations,
  groups: Stratum[][],
  items: number[],
  name: Statistic,
  limits: M2Limits,
): LimitedInformation | Warning {
  const { model } = fitted;
  const problem = { fitted, observations, patterns: loadingPatterns(model) };
  const refusal = (code: string, why: string): Warning => ({ code, message: `${name} is not given: ${why}` });
  const outlines: { margins: Margin[]; strata: Stratum[] }[] = [];
  for (const strata of groups) {
    const margins = marginsOf(model, observations, strata, items, name, limits.moments);
    if (!margins)
      return refusal(
        "m2-too-large",
        `these items have more than ${plural(limits.moments, "moment")}, which is the limit. Go by the SRMSR, or assess a model of fewer items.`,
      );
    if (margins.length > 0) outlines.push({ margins, strata });
  }
  const why = obstacle(model, problem.patterns, outlines, limits.work);
  if (why) return refusal("m2-too-large", `${why}. Go by the SRMSR, or assess a smaller model.`);

  const size = outlines.reduce((sum, { margins }) => sum + sizeOf(margins), 0);
  const [residuals, ...columns] = range(1 + model.freeCount).map(() => new Float64Array(size));
  let [at, people] = [0, 0];
  for (const { margins, strata } of outlines) {
    const counted = strata.map((stratum) => {
      const respondents = respondentsIn(observations, [stratum], items);
      for (const r of stratum.rows) people += peopleAt(observations, r);
      return { stratum, respondents, weights: margins.map((margin) => respondents(margin.items).weight) };
    });
    const parts = whitenedBlock(problem, { group: strata[0].group, margins, strata: counted });
    if (!parts)
      return refusal(
        "m2-singular",
        "the model gives some margins no variance. Look for a category that almost nobody chose, or an extreme loading.",
      );
    for (const [c, column] of [residuals, ...columns].entries()) column.set(parts[c], at);
    at += sizeOf(margins);
  }
  const df = size - projectOut(columns, residuals);
  if (df < 1)
    return refusal(
      "m2-no-df",
      `it has no degrees of freedom, since the model's ${plural(model.freeCount, "free parameter")} can reproduce any values of its ${plural(size, "moment")}. ${
        items.some((j) => (model.items[j].categories?.length ?? 0) > 2) && name !== "M2"
          ? `Try --statistic ${name === "C2" ? "M2" : "C2"}.`
          : "It needs more items."
      }`,
    );
  const statistic = dot(residuals, residuals);
  // The number of groups puts the RMSEA on the scale that it has for one.
  const rmsea = (noncentrality: number): number => Math.sqrt((outlines.length * noncentrality) / (df * (people - 1)));
  const [lower, upper] = [0.05, 0.95].map((tail) => rmsea(noncentralityAt(statistic, df, tail)));
  return {
    name,
    statistic,
    df,
    p: chiSquareTail(statistic, df),
    rmsea: { estimate: rmsea(Math.max(0, statistic - df)), lower, upper },
  };
}
