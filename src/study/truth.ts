// True values on the fitted model's scale. A reference group, a marker or the echelon form changes the latent
// variables but not the distribution of the items' predictors. So the true values are those that reproduce it.

import { Matrix, solve } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { reflected } from "../estimation/signs.ts";
import { type Fitted, populationOf } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import { groupName, type Model, membersOf, type Parameter } from "../model/model.ts";
import { randomStream } from "../random.ts";

/** The sum of squared differences, each relative to its size, under which two distributions are the same. */
const REPRODUCED = 1e-16;
const STARTS = 4;
const MOST_STEPS = 60;

interface Predictor {
  loadings: number[];
  /** The loadings times the latent covariance. */
  image: number[];
  /** Intercepts and the family's other parameters, and then a slope for each covariate. */
  levels: number[];
}

/** By group, the predictors of `like`'s items. */
function predictorsOf(fitted: Fitted, like: Model, covariates: string[]): Predictor[][] {
  const { model } = fitted;
  const positions = new Map(model.items.map(({ name }, j) => [name, j]));
  return range(like.groupCount).map((g) => {
    const group = model.schema.group?.levels.indexOf(groupName(like, g) ?? "") ?? 0;
    const { mean, slopes, covariance, items } = populationOf(fitted, group);
    return like.items.flatMap(({ name, intercepts, predictors }) => {
      const { loadings, effects, own } = items[positions.get(name) as number];
      return loadings.map((row, c) => ({
        loadings: row,
        image: covariance.map((column) => inner(row, column)),
        levels: [
          ...own.flatMap((value, k) =>
            k >= intercepts ? value : predictors === 1 || k === c ? value + inner(row, mean) : [],
          ),
          ...covariates
            .map((covariate) => model.covariates.indexOf(covariate))
            .map((x) => (x < 0 ? 0 : row.reduce((sum, a, f) => sum + a * slopes[f][x], effects[c][x]))),
        ],
      }));
    });
  });
}

/** How far the model, at given values, is from the population. */
function discrepancy(population: Fitted, model: Model): (values: Float64Array) => number[] {
  const covariates = [...new Set([...population.model.covariates, ...model.covariates])];
  const wanted = predictorsOf(population, model, covariates);
  const spreads = wanted[0].map(({ loadings, image }) => Math.sqrt(inner(loadings, image)) || 1);
  // A covariance matrix of rank q is fixed by its product with q + 1 random vectors, which is far smaller.
  const random = randomStream(0);
  const probes = range(1 + Math.max(model.latents.length, population.model.latents.length)).map(() =>
    spreads.map((spread) => random.normal() / (spread * Math.sqrt(spreads.length))),
  );
  const features = (groups: Predictor[][]): number[] =>
    groups.flatMap((predictors, g) => {
      const sums = probes.map((probe) =>
        predictors[0].loadings.map((_, f) =>
          predictors.reduce((sum, { loadings }, j) => sum + loadings[f] * probe[j], 0),
        ),
      );
      return predictors.flatMap(({ image, levels }, j) => [
        ...sums.map((sum) => inner(image, sum) / spreads[j]),
        ...levels.map((level, k) => level / (spreads[j] + Math.abs(wanted[g][j].levels[k]))),
      ]);
    });
  const target = features(wanted);
  return (estimates) => features(predictorsOf({ model, estimates }, model, covariates)).map((x, k) => x - target[k]);
}

/** Levenberg–Marquardt. Undefined if the residuals do not vanish. */
function root(residualsAt: (values: Float64Array) => number[], start: Float64Array): Float64Array | undefined {
  let [values, residuals, damping] = [start, residualsAt(start), 1e-3];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const size = inner(residuals, residuals);
    if (size < REPRODUCED ** 1.5) break;
    const slopes = new Matrix(
      Array.from(values, (value, free) => {
        const step = 1e-7 * (1 + Math.abs(value));
        return residualsAt(values.with(free, value + step)).map((moved, k) => (moved - residuals[k]) / step);
      }),
    );
    const [normal, gradient] = [slopes.mmul(slopes.transpose()), slopes.mmul(Matrix.columnVector(residuals))];
    let gain = 0;
    for (; damping < 1e6 && gain === 0; damping *= gain ? 0.1 : 10) {
      const ridge = Matrix.diag(normal.diag().map((entry) => (damping + 1e-12) * (entry || 1)));
      const step = solve(ridge.add(normal), gradient);
      const next = values.map((value, free) => value - step.get(free, 0));
      const there = residualsAt(next);
      if (inner(there, there) < size) [values, residuals, gain] = [next, there, size - inner(there, there)];
    }
    if (gain < 1e-4 * size) break;
  }
  return inner(residuals, residuals) < REPRODUCED ? values : undefined;
}

/** The population's value of the same name, for each free parameter. Latent variables may match by position instead. */
function namesakes({ model: population }: Fitted, model: Model): (number | undefined)[] {
  const byName = model.latents.some((latent) => population.latents.includes(latent));
  const key = (within: Model, { kind, name, of, on, predictor, group }: Parameter): string =>
    JSON.stringify([
      groupName(within, group),
      kind === "loading" && !byName ? [within.items[of].name, on, predictor] : name,
    ]);
  const known = new Map(population.parameters.map((parameter) => [key(population, parameter), parameter.value]));
  return membersOf(model).map(([first]) => known.get(key(model, first)));
}

/**
 * Of the model's free parameters. Where it cannot reproduce the population it has no true values, and these are the
 * population's own of the same name.
 */
export function trueValues(population: Fitted, model: Model): { values: (number | null)[]; correct: boolean } {
  const named = namesakes(population, model);
  const alike = model.items.every(({ name, family, own }) =>
    population.model.items.some(
      (item) => item.name === name && item.family === family && item.own.length === own.length,
    ),
  );
  const residualsAt = alike ? discrepancy(population, model) : undefined;
  const members = membersOf(model);
  for (let attempt = 0; residualsAt && attempt < STARTS; attempt++) {
    const random = randomStream(attempt);
    const start = Float64Array.from(members, ([{ kind }], free) => {
      const value = named[free] ?? (kind === "variance" ? 1 : 0);
      // A factor whose loadings are all zero would stay so.
      const loose = kind === "loading" || kind === "path";
      return loose && attempt > 0 ? (attempt % 2 ? value : -value) + 0.3 * attempt * random.normal() : value;
    });
    const found = root(residualsAt, start);
    if (!found) continue;
    const values = Array.from(reflected(model, found) ?? found);
    return {
      values: values.map((value) => (Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(8)))),
      correct: true,
    };
  }
  return { values: named.map((value) => value ?? null), correct: false };
}
