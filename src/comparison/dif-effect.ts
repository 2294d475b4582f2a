// How far an item's expected score in a group lies from the reference group's, for people of equal standing.
import { range } from "../../generator/index.ts";
import { gridOver } from "../assessment/normal-grid.ts";
import { ResponseDistribution } from "../assessment/response-distribution.ts";
import { peopleAt, predictorMeans, responseAt, type Stratum, weightAt } from "../assessment/strata.ts";
import { type Fitted, populationOf } from "../fitted.ts";
import { groupName } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";

export interface DifEffect {
  group: string;
  /** The mean difference in expected score, in the response's units. It is positive where this group scores higher. */
  difference: number;
  /** The root mean square of that difference, over the item's standard deviation in this group. */
  size: number;
}

/** The average person among those of a group who answered the item. */
function averageOf(observations: Observations, item: number, group: number): Omit<Stratum, "rows"> | undefined {
  const rows = range(observations.rowCount).filter(
    (r) =>
      observations.usable[r] && observations.group[r] === group && !Number.isNaN(responseAt(observations, item, r)),
  );
  if (rows.length === 0) return undefined;
  const sum = (value: (r: number) => number): number =>
    rows.reduce((total, r) => total + peopleAt(observations, r) * weightAt(observations, r) * value(r), 0);
  const size = sum(() => 1);
  const { codes, trials } = observations.responses[item];
  return {
    group,
    covariates: observations.covariates.map((column) => sum((r) => column[r]) / size),
    offsets: observations.offsets.map((column, j) => (column && j === item ? sum((r) => column[r]) / size : 0)),
    trials: [trials ? Math.max(1, Math.round(sum((r) => trials[codes[r]]) / size)) : 0],
  };
}

/** One for each group but the reference, from a fit in which the item's parameters differ by group. */
export function difEffects(fitted: Fitted, observations: Observations, item: number): DifEffect[] {
  const { model } = fitted;
  const reference = populationOf(fitted, 0);
  return range(model.groupCount).flatMap((group) => {
    const person = group > 0 ? averageOf(observations, item, group) : undefined;
    const focal = populationOf(fitted, group);
    // The group's own people, answering the item as it works for them and as it works for the reference group.
    const versions = [focal, { ...focal, items: reference.items }];
    const grid = gridOver(
      versions.flatMap(({ items }) => items[item].loadings),
      focal.covariance,
    );
    if (!person || !grid || reference.items[item].own.some(Number.isNaN)) return [];
    const points = range(grid.weights.length).filter((n) => grid.weights[n] > 1e-11);
    const [own, other] = versions.map((version, v) => {
      const distribution = new ResponseDistribution(model.items[item], version.items[item].own);
      const means = predictorMeans(version, item, person);
      return points.map((n) =>
        distribution.moments(
          means.map((mean, c) => mean + grid.values[v * means.length + c][n]),
          person.trials[0],
        ),
      );
    });
    const expected = (value: (i: number) => number): number =>
      points.reduce((sum, n, i) => sum + grid.weights[n] * value(i), 0);
    const mean = expected((i) => own[i].mean);
    const variance = expected((i) => own[i].variance + (own[i].mean - mean) ** 2);
    const size = Math.sqrt(expected((i) => (own[i].mean - other[i].mean) ** 2) / variance);
    const difference = mean - expected((i) => other[i].mean);
    return Number.isFinite(size) ? [{ group: groupName(model, group) as string, difference, size }] : [];
  });
}
