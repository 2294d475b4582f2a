// One person's latent variables and responses, drawn from a group's parameters.

import { range } from "../../generator/index.ts";
import type { Random } from "../../specs/family.ts";
import type { Cell } from "../data/table.ts";
import { InputError, quote } from "../errors.ts";
import { type Fitted, type ItemValues, populationOf } from "../fitted.ts";
import { inner } from "../likelihood/dense.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { drawFrom, supportOf } from "../likelihood/support.ts";
import type { Item } from "../model/model.ts";
import { countAt } from "./counts.ts";

export interface Setting {
  group: number;
  covariates: number[];
  /** Offsets and trials, by their column. */
  extras: Map<string, number>;
}

/** A Cholesky factor that allows a variance of zero. */
function rootOf(covariance: number[][]): number[][] {
  const root = covariance.map((): number[] => []);
  for (const [i, row] of covariance.entries())
    for (const j of range(i + 1)) {
      const left = row[j] - inner(root[i], root[j]);
      const rounding = 1e-9 * Math.sqrt(row[i] * covariance[j][j]);
      if (i === j ? left < -rounding : root[j][j] === 0 && Math.abs(left) > 1e3 * rounding)
        throw new InputError(
          "the latent covariances are impossible: no distribution has them. A correlation must lie between -1 and 1, and all must fit together.",
        );
      root[i][j] = i === j ? Math.sqrt(Math.max(0, left)) : root[j][j] ? left / root[j][j] : 0;
    }
  return root;
}

type Sampler = (z: number[], setting: Setting, random: Random) => Cell;

function setPredictors(
  point: Float64Array,
  { offset }: Item,
  { loadings, effects }: ItemValues,
  z: number[],
  { covariates, extras }: Setting,
): void {
  const shift = offset === undefined ? 0 : (extras.get(offset) as number);
  for (let c = 0; c < loadings.length; c++) point[c] = inner(loadings[c], z) + inner(effects[c], covariates) + shift;
}

/** Each category keeps its own constants, and the last needs no evaluation. */
function categorySampler(item: Item, categories: Cell[], values: ItemValues): Sampler {
  const densities = range(categories.length - 1).map((y) =>
    new SingleItem(item.code, categories.length).setParameters(values.own).setResponse(y),
  );
  return (z, setting, random) => {
    let left = random.uniform();
    for (let y = 0; y < densities.length; y++) {
      setPredictors(densities[y].point, item, values, z, setting);
      left -= Math.exp(-densities[y].run("value")[0]);
      if (left < 0) return categories[y];
    }
    return categories[densities.length];
  };
}

function itemSampler(item: Item, values: ItemValues): Sampler {
  const { code, categories, trials } = item;
  const { loadings, effects, own } = values;
  if ([...own, ...loadings.flat(), ...effects.flat()].some(Number.isNaN)) return () => null;
  if (categories) return categorySampler(item, categories, values);
  const density = new SingleItem(code).setParameters(own);
  const named = Object.fromEntries(item.own.map((name, k) => [name, own[k]]));
  const sample = trials === undefined ? code.spec.sample : undefined;
  // A user's density may lack a constant, and so not sum to 1.
  const walks = code.spec.response === "count" && BUILT_IN.get(item.family) === code;
  const draw = (size: number, quantile: number): number =>
    (walks ? countAt(density, quantile) : undefined) ?? drawFrom(supportOf(density, code, size), quantile);
  return (z, setting, random) => {
    setPredictors(density.point, item, values, z, setting);
    const size = (typeof trials === "string" ? setting.extras.get(trials) : trials) ?? 0;
    const y = sample ? sample(random, density.point[0] + own[0], named) : draw(size, random.uniform());
    if (!Number.isFinite(y))
      throw new InputError(
        `no response to ${quote(item.name)} can be drawn at a predictor of ${density.point[0].toPrecision(3)}. Check its parameters${sample ? ", and the family's sampler" : ""}.`,
      );
    return code.spec.response === "count" || trials !== undefined ? Math.round(y) : y;
  };
}

export function responder(
  fitted: Fitted,
  group: number,
): (setting: Setting, random: Random) => { latents: number[]; responses: Cell[] } {
  const { mean, slopes, covariance, items } = populationOf(fitted, group);
  const root = rootOf(covariance);
  const samplers = fitted.model.items.map((item, j) => itemSampler(item, items[j]));
  return (setting, random) => {
    const noise = mean.map(() => random.normal());
    const latents = mean.map((centre, f) => centre + inner(slopes[f], setting.covariates) + inner(root[f], noise));
    return { latents, responses: samplers.map((draw) => draw(latents, setting, random)) };
  };
}
