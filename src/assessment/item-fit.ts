// S-X², which compares an item's observed and expected categories among people with the same sum score.
import { range } from "../../generator/index.ts";
import { chiSquareTail } from "../comparison/chi-square.ts";
import { type Fitted, populationOf } from "../fitted.ts";
import { isOfItem, loadingPatterns } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { type Tables, tablesIn } from "./category-tables.ts";
import { standardGrid } from "./normal-grid.ts";
import { peopleAt, responseAt, type Stratum, weightAt } from "./strata.ts";

export interface SumScoreTest {
  statistic: number;
  df: number;
  p: number;
  /** The people who answered every item of the sum score. */
  n: number;
}

/** People in a group, the item's latent variables, and multiplications for all items. */
export const ITEM_FIT_LIMITS = { fewestPeople: 50, dimensions: 3, work: 1e10 } as const;

/** By category, for the people with one sum score. */
interface Row {
  observed: number[];
  expected: number[];
}

/** P(the item is in category c, and the other items sum to s), by c and then s. It is Lord and Wingersky's recursion. */
function jointWithRest(tables: Tables, item: number, others: number[], top: number): Float64Array[] {
  const own = tables.probabilities(item);
  const rest = others.map((k) => tables.probabilities(k));
  const joint = own.map(() => new Float64Array(top + 1));
  let [sums, next] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  for (const [n, weight] of tables.weights.entries()) {
    sums[0] = weight;
    let reach = 0;
    for (const categories of rest) {
      next.fill(0, 0, reach + categories.length);
      for (let c = 0; c < categories.length; c++) {
        const probability = categories[c][n];
        for (let s = 0; s <= reach; s++) next[s + c] += probability * sums[s];
      }
      reach += categories.length - 1;
      [sums, next] = [next, sums];
    }
    for (const [c, column] of own.entries()) for (let s = 0; s <= reach; s++) joint[c][s] += column[n] * sums[s];
  }
  return joint;
}

/** Joins neighbouring categories until each cell expects one person or more. */
function cellsOf({ observed, expected }: Row): { observed: number; expected: number }[] {
  const cells = [{ observed: 0, expected: 0 }];
  let remaining = expected.reduce((sum, count) => sum + count);
  for (const c of expected.keys()) {
    if (cells[cells.length - 1].expected >= 1 && remaining >= 1) cells.push({ observed: 0, expected: 0 });
    cells[cells.length - 1].observed += observed[c];
    cells[cells.length - 1].expected += expected[c];
    remaining -= expected[c];
  }
  return cells;
}

/** Joins neighbouring sum scores until each row has two cells or more. */
function pooled(rows: Row[]): Row[] {
  const joined = (a: Row, b: Row): Row => ({
    observed: a.observed.map((count, c) => count + b.observed[c]),
    expected: a.expected.map((count, c) => count + b.expected[c]),
  });
  const kept: Row[] = [];
  for (const row of rows) {
    const last = kept.at(-1);
    if (last && cellsOf(last).length < 2) kept[kept.length - 1] = joined(last, row);
    else kept.push(row);
  }
  if (kept.length > 1 && cellsOf(kept[kept.length - 1]).length < 2) kept.push(kept.splice(-2).reduce(joined));
  return kept;
}

/**
 * The tests of those categorical `items` that have one. An item's sum score is over the items that
 * load on its latent variables and no others, so the integral has only the item's own dimensions.
 */
export function itemFit(
  fitted: Fitted,
  observations: Observations,
  groups: Stratum[][],
  items: number[],
): Map<number, SumScoreTest> | "too large" {
  const { model } = fitted;
  const patterns = loadingPatterns(model);
  const topOf = (j: number): number => (model.items[j].categories?.length ?? 1) - 1;
  const plans = groups.flatMap((strata) => {
    const population = populationOf(fitted, strata[0].group);
    const seen = items.filter((j) =>
      strata.some(({ rows }) => rows.some((r) => !Number.isNaN(responseAt(observations, j, r)))),
    );
    const scales = new Map(seen.map((j) => [String(patterns[j]), patterns[j]]));
    return [...scales].flatMap(([key, factors]) => {
      const scale = seen.filter((k) => patterns[k].every((f) => factors.includes(f)));
      if (scale.length < 3 || factors.length > ITEM_FIT_LIMITS.dimensions) return [];
      const sumAt = (r: number): number => scale.reduce((sum, k) => sum + responseAt(observations, k, r), 0);
      const complete = strata
        .map((stratum) => ({ ...stratum, rows: stratum.rows.filter((r) => !Number.isNaN(sumAt(r))) }))
        .filter(({ rows }) => rows.length > 0);
      const tested = scale.filter((j) => String(patterns[j]) === key);
      const top = scale.reduce((sum, k) => sum + topOf(k), 0);
      const work =
        complete.length *
        standardGrid(factors.length).weights.length *
        (top + scale.length) *
        (tested.length * top + 100);
      return [{ population, scale, tested, complete, sumAt, top, work }];
    });
  });
  if (plans.reduce((sum, { work }) => sum + work, 0) > ITEM_FIT_LIMITS.work) return "too large";

  const totals = new Map<number, { statistic: number; df: number; n: number; groups: number[] }>();
  for (const { population, scale, tested, complete, sumAt, top } of plans) {
    const everyone = complete.flatMap(({ rows }) => rows);
    const [n, weight, squared] = range(3).map((power) =>
      everyone.reduce((sum, r) => sum + peopleAt(observations, r) * weightAt(observations, r) ** power, 0),
    );
    if (n < ITEM_FIT_LIMITS.fewestPeople) continue;
    // Weights are scaled to sum to the effective number of people.
    const sizeAt = (r: number): number => (peopleAt(observations, r) * weightAt(observations, r) * weight) / squared;
    const zeros = (j: number): number[] => Array<number>(topOf(j) + 1).fill(0);
    const counts = tested.map((j) => range(top + 1).map((): Row => ({ observed: zeros(j), expected: zeros(j) })));
    for (const stratum of complete) {
      const tables = tablesIn(model, patterns, population, stratum)(scale);
      const sums = stratum.rows.map(sumAt);
      for (const [t, j] of tested.entries()) {
        const joint = jointWithRest(
          tables,
          j,
          scale.filter((k) => k !== j),
          top,
        );
        const sizes = new Float64Array(top + 1);
        for (const [i, r] of stratum.rows.entries()) {
          counts[t][sums[i]].observed[responseAt(observations, j, r)] += sizeAt(r);
          sizes[sums[i]] += sizeAt(r);
        }
        for (const [s, size] of sizes.entries()) {
          const shares = joint.map((column, c) => column[s - c] ?? 0);
          const total = shares.reduce((sum, share) => sum + share);
          if (size > 0) for (const [c, share] of shares.entries()) counts[t][s].expected[c] += (size * share) / total;
        }
      }
    }
    for (const [t, j] of tested.entries()) {
      const total = totals.get(j) ?? { statistic: 0, df: 0, n: 0, groups: [] };
      // The lowest and the highest sum leave the item no choice.
      for (const cells of pooled(counts[t].slice(1, -1))
        .map(cellsOf)
        .filter(({ length }) => length > 1)) {
        total.df += cells.length - 1;
        for (const { observed, expected } of cells) total.statistic += (observed - expected) ** 2 / expected;
      }
      totals.set(j, { ...total, n: total.n + n, groups: [...total.groups, complete[0].group] });
    }
  }
  const tests = new Map<number, SumScoreTest>();
  for (const [j, { statistic, df: cells, n, groups: used }] of totals) {
    const own = model.parameters.filter(
      (each) => isOfItem(each) && each.of === j && each.free >= 0 && used.includes(each.group),
    );
    const df = cells - new Set(own.map(({ free }) => free)).size;
    if (df > 0 && Number.isFinite(statistic)) tests.set(j, { statistic, df, p: chiSquareTail(statistic, df), n });
  }
  return tests;
}
