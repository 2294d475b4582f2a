// Item and test information along each latent variable.
import { range } from "../../generator/index.ts";
import { InputError, listOf, type Warning } from "../errors.ts";
import { type Population, populationOf, restore } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import { groupName, type Model } from "../model/model.ts";
import { checkChoice, checkKeys, checkWhole } from "../options.ts";
import type { Fit } from "../result.ts";
import { ResponseDistribution } from "./response-distribution.ts";
import { latentMeans } from "./strata.ts";

export interface InformationOptions {
  /** The default is each latent variable that has items. */
  latent?: string;
  /** The default is the reference group. */
  group?: string;
  /** The grid's ends. By default they lie four standard deviations from the group's mean. */
  from?: number;
  to?: number;
  /** The default is 17. */
  points?: number;
}

/** Along one latent variable, with the others at their means, and covariates and offsets at zero. */
export interface InformationCurve {
  latent: string;
  grid: number[];
  /** Those that load on it. A value is null where it could not be computed. */
  items: { name: string; information: (number | null)[] }[];
  test: (number | null)[];
  /** 1 / √test: the error of a maximum likelihood score, were the other latent variables known. */
  se: (number | null)[];
}

export interface Information {
  group: string | null;
  curves: InformationCurve[];
  warnings: Warning[];
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** The items that load on a latent variable, of those that the group saw. */
export const measuring = ({ items }: Population, f: number): number[] =>
  range(items.length).filter((j) => items[j].loadings.some((row) => row[f]) && !items[j].own.some(Number.isNaN));

export function informationAlong(
  model: Model,
  population: Population,
  f: number,
  grid: number[],
  covariates = model.covariates.map(() => 0),
): InformationCurve {
  const mean = latentMeans(population, covariates);
  const items = measuring(population, f).map((j) => {
    const { loadings, effects, own } = population.items[j];
    const { name, trials } = model.items[j];
    const distribution = new ResponseDistribution(model.items[j], own);
    const values = grid.map((z) =>
      distribution.information(
        loadings.map((row, c) => inner(row, mean.with(f, z)) + inner(effects[c], covariates)),
        loadings.map((row) => row[f]),
        typeof trials === "number" ? trials : 1,
      ),
    );
    return { name, values };
  });
  const test = grid.map((_, i) => items.reduce((sum, { values }) => sum + values[i], 0));
  return {
    latent: model.latents[f],
    grid,
    items: items.map(({ name, values }) => ({ name, information: values.map(finite) })),
    test: test.map(finite),
    se: test.map((total) => finite(1 / Math.sqrt(total))),
  };
}

/** Fisher information over a grid. Throws an `InputError` on bad options. */
export async function information(fit: Fit, options: InformationOptions = {}): Promise<Information> {
  checkKeys(options, ["latent", "group", "from", "to", "points"]);
  checkWhole("--points", options.points, 1, 10_000);
  for (const end of ["from", "to"] as const)
    if (!Number.isFinite(options[end] ?? 0)) throw new InputError(`--${end} must be a number.`);
  const fitted = await restore(fit);
  const { model } = fitted;
  const groups = model.schema.group?.levels ?? [];
  if (options.group !== undefined && groups.length === 0)
    throw new InputError("this fit has no groups. Leave out --group.");
  checkChoice("--group", options.group, groups);
  checkChoice("--latent", options.latent, model.latents);
  const group = options.group === undefined ? 0 : groups.indexOf(options.group);
  const population = populationOf(fitted, group);
  const { mean, covariance } = population;

  const curves = model.latents.flatMap((latent, f): InformationCurve[] => {
    if ((options.latent ?? latent) !== latent || measuring(population, f).length === 0) return [];
    const reach = 4 * (Math.sqrt(covariance[f][f]) || 1);
    const { from = mean[f] - reach, to = mean[f] + reach, points = 17 } = options;
    if (from > to)
      throw new InputError(`the grid for ${latent} runs from ${from} down to ${to}. Give a --from below --to.`);
    const grid = range(points).map((i) => (points > 1 ? from + ((to - from) * i) / (points - 1) : (from + to) / 2));
    return [informationAlong(model, population, f, grid)];
  });
  if (curves.length === 0)
    throw new InputError(
      `no item loads on ${options.latent ?? "any latent variable"}, so there is no information to show.`,
    );

  const lacking = curves.flatMap((curve) => curve.items.filter((item) => item.information.includes(null)));
  const notes: [code: string, names: string[], message: string][] = [
    [
      "no-information",
      [...new Set(lacking.map(({ name }) => name))],
      "the response's distribution is too extreme to integrate at some points, which are left empty.",
    ],
    [
      "single-trial",
      model.items.filter(({ trials }) => typeof trials === "string").map(({ name }) => name),
      "the number of trials varies, so the information is that of one trial.",
    ],
  ];
  const warnings = notes.flatMap(([code, names, message]) =>
    names.length ? [{ code, message: `${listOf(names)}: ${message}` }] : [],
  );
  if (fit.rotation) warnings.push({ code: "unrotated", message: "The information is about the unrotated factors." });
  if (!fit.converged) warnings.push({ code: "not-converged", message: "The fit did not converge." });
  return { group: groupName(model, group), curves, warnings };
}
