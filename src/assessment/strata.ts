// People whom the model treats alike: those of one group, with the same covariates, offsets and trials.
import type { Population } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import type { Observations } from "../model/observations.ts";

export interface Stratum {
  group: number;
  rows: number[];
  covariates: number[];
  /** By item. */
  offsets: number[];
  trials: number[];
}

export const responseAt = ({ responses }: Observations, item: number, row: number): number =>
  responses[item].y[responses[item].codes[row]];

export const peopleAt = ({ frequency }: Observations, row: number): number => frequency?.[row] ?? 1;

export const weightAt = ({ weight }: Observations, row: number): number => weight?.[row] ?? 1;

export function strataOf(observations: Observations): Stratum[] {
  const { usable, group, covariates, offsets, responses } = observations;
  const trials = responses.map(
    ({ codes, trials: counts }) => counts && Float64Array.from(codes, (code) => counts[code]),
  );
  const varying = [...new Set([...covariates, ...offsets, ...trials])].filter((column) => column !== undefined);
  const strata = new Map<string, Stratum>();
  for (let r = 0; r < usable.length; r++) {
    if (!usable[r]) continue;
    const key = `${group[r]} ${varying.map((column) => column[r])}`;
    const stratum = strata.get(key) ?? {
      group: group[r],
      rows: [],
      covariates: covariates.map((column) => column[r]),
      offsets: offsets.map((column) => column?.[r] || 0),
      trials: trials.map((column) => column?.[r] ?? 0),
    };
    strata.set(key, stratum);
    stratum.rows.push(r);
  }
  return [...strata.values()];
}

export const latentMeans = ({ mean, slopes }: Population, covariates: number[]): number[] =>
  mean.map((level, f) => level + inner(slopes[f], covariates));

/** The means of an item's predictors in a stratum. */
export function predictorMeans(
  population: Population,
  item: number,
  { covariates, offsets }: Pick<Stratum, "covariates" | "offsets">,
): number[] {
  const { loadings, effects } = population.items[item];
  const means = latentMeans(population, covariates);
  return loadings.map((row, c) => inner(row, means) + inner(effects[c], covariates) + offsets[item]);
}
