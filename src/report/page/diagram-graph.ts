// What the path diagram shows: which arrows, with which numbers, and which items share a box.
import { range } from "../../../generator/index.ts";
import { isZero, type Model, type Parameter } from "../../model/model.ts";
import type { Fit } from "../../result.ts";
import { finder } from "../tables.ts";
import { SALIENT } from "./estimates.ts";

/** Latent variables are numbered first, and then covariates. */
export type Source = number;

export interface Arrow {
  from: Source;
  /** An item, or for a path or correlation a latent variable. */
  to: number;
  values: number[];
}

export interface Graph {
  sources: string[];
  toItems: Arrow[];
  paths: Arrow[];
  correlations: Arrow[];
  standardised: boolean;
  /** Whether small loadings are left out. */
  thinned: boolean;
}

/** With more covariates than this, a column's dummies share a box, or else all do. */
const MOST_COVARIATES = 8;

export const strength = ({ values }: Arrow): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Joins the arrows that have the same ends. */
export function merged(arrows: Arrow[]): Arrow[] {
  const found = new Map<string, Arrow>();
  for (const { from, to, values } of arrows) {
    const arrow = found.get(`${from} ${to}`) ?? { from, to, values: [] };
    arrow.values.push(...values);
    found.set(`${from} ${to}`, arrow);
  }
  return [...found.values()];
}

export function graphOf(fit: Fit, model: Model): Graph {
  const { rotation } = fit;
  const q = model.latents.length;
  // The reference group's, or for an item that it never saw, the next group's.
  const firsts = new Map<string, Parameter>();
  for (const parameter of model.parameters.toSorted((a, b) => a.group - b.group))
    if (!parameter.absent && !firsts.has(parameter.name)) firsts.set(parameter.name, parameter);
  const of = (kind: Parameter["kind"]): Parameter[] =>
    [...firsts.values()].filter((each) => each.kind === kind && (!isZero(each) || (rotation && kind === "loading")));

  const raw = finder([...(rotation?.loadings ?? []), ...fit.parameters]);
  const standard = finder(rotation?.standardised ?? fit.standardised);
  const standardised = [...of("loading"), ...of("path")].every(({ name }) => standard(name, null));
  const estimate = (name: string, find = raw): number => find(name, null)?.estimate ?? Number.NaN;
  const slopes = (kind: "loading" | "path"): Arrow[] =>
    of(kind).map(({ name, on, of: to }) => ({ from: on, to, values: [estimate(name, standardised ? standard : raw)] }));
  const columns = model.schema.covariates.flatMap(({ column, levels }) => levels?.slice(1).map(() => column) ?? column);
  const boxOf =
    [model.covariates, columns].find((names) => new Set(names).size <= MOST_COVARIATES) ??
    columns.map(() => "covariates");
  const covariates = [...new Set(boxOf)];
  const effects = (kind: "effect" | "regression"): Arrow[] =>
    of(kind).map(({ name, on, of: to }) => ({ from: q + covariates.indexOf(boxOf[on]), to, values: [estimate(name)] }));

  const loadings = merged(slopes("loading"));
  const largest = model.items.map(() => 0);
  for (const arrow of loadings) largest[arrow.to] = Math.max(largest[arrow.to], strength(arrow));
  const thinned = rotation !== undefined || loadings.length > 3 * model.items.length;
  const least = (item: number): number => (standardised ? Math.min(SALIENT, largest[item]) : largest[item] / 2);

  const variances = model.latents.map((latent) => estimate(`${latent}~~${latent}`));
  const turned = finder(rotation?.correlations ?? []);
  const correlations = rotation
    ? range(q).flatMap((to) =>
        range(to).map((from) => ({
          from,
          to,
          values: [estimate(`${model.latents[from]}~~${model.latents[to]}`, turned)],
        })),
      )
    : of("covariance").map(({ name, on: from, of: to }) => ({
        from,
        to,
        values: [estimate(name) / Math.sqrt(variances[from] * variances[to])],
      }));
  return {
    sources: [...model.latents, ...covariates],
    toItems: [
      ...loadings.filter((arrow) => !thinned || strength(arrow) >= least(arrow.to)),
      ...merged(effects("effect")),
    ],
    paths: merged([...slopes("path"), ...effects("regression")]),
    correlations: correlations.filter(({ values }) => Number.isFinite(values[0])),
    standardised,
    thinned,
  };
}
