// A fit's model, built again with its estimates in place, for all that is done with a fit afterwards.
import { inverse, Matrix } from "ml-matrix";
import type { FamilySpec } from "../specs/family.ts";
import type { Table } from "./data/table.ts";
import { InputError, quote, type Warning } from "./errors.ts";
import { withFamilies } from "./families/custom.ts";
import { asData } from "./families/shape.ts";
import { modelOf } from "./model/define.ts";
import { estimateOf, freeNames, groupName, isOfItem, type Model, membersOf } from "./model/model.ts";
import { type Observations, observe, usableRows } from "./model/observations.ts";
import type { Fit } from "./result.ts";

export interface Fitted {
  model: Model;
  /** Of the free parameters. */
  estimates: Float64Array;
}

/** The fit's estimate of each of the model's free parameters, matched by name and group. */
export function estimatesFrom(
  model: Model,
  { parameters }: Pick<Fit, "parameters">,
  fallback?: Float64Array,
): Float64Array {
  const known = new Map(parameters.map(({ name, group, estimate }) => [JSON.stringify([name, group]), estimate]));
  return Float64Array.from(membersOf(model), (members, free) => {
    const found = members.flatMap(
      ({ name, group }) =>
        known.get(JSON.stringify([name, groupName(model, group)])) ?? known.get(JSON.stringify([name, null])) ?? [],
    );
    return found[0] ?? fallback?.[free] ?? Number.NaN;
  });
}

export function unusedStart(model: Model, start?: Pick<Fit, "parameters">): Warning[] {
  if (!start || model.freeCount === 0 || !estimatesFrom(model, start).every(Number.isNaN)) return [];
  const message =
    "The fit given by --start shares no parameter's name with this model, so the usual starting values were used. Check that it is the file you meant.";
  return [{ code: "start-unused", message }];
}

/** A fit holds its families as data. `specs` may bring the same ones with their functions, such as a sampler. */
export async function restore(fit: Pick<Fit, "definition" | "parameters">, specs: FamilySpec[] = []): Promise<Fitted> {
  const stored = (fit.definition.families ?? []).map((spec) => {
    const given = specs.find(({ name }) => name === spec.name);
    if (given && JSON.stringify(asData(given)) !== JSON.stringify(asData(spec)))
      throw new InputError(
        `the family ${quote(spec.name)} differs from the one that the fit was made with. Leave it out, since the fit carries its own.`,
      );
    return given ?? spec;
  });
  const model = modelOf(fit.definition, await withFamilies(stored));
  const estimates = estimatesFrom(model, fit);
  const lacking = freeNames(model).find((_, free) => !Number.isFinite(estimates[free]));
  if (lacking) throw new InputError(`the fit has no estimate of ${lacking}, so it is damaged. Fit the model again.`);
  return { model, estimates };
}

/** The data as the fit read them. */
export function observeAgain(
  fit: Fit,
  { model }: Fitted,
  table: Table,
): { observations: Observations; warnings: Warning[] } {
  const { covariates, group } = model.schema;
  const needed = [...covariates.map(({ column }) => column), group?.column, fit.data.cluster].filter(
    (name) => name !== undefined,
  );
  const { usable, warnings } = usableRows(
    table,
    model.items.map(({ name }) => name),
    needed,
    fit.data,
  );
  return { observations: observe(model, table, usable, fit.data), warnings };
}

export interface ItemValues {
  /** By predictor, then by latent variable. */
  loadings: number[][];
  /** By predictor, then by covariate. */
  effects: number[][];
  /** In the order of the item's `own`. They are NaN in a group that never saw the item. */
  own: number[];
}

/** One group's parameters as numbers. Given covariates x, the latent variables have mean `mean` + `slopes` x. */
export interface Population {
  mean: number[];
  slopes: number[][];
  covariance: number[][];
  items: ItemValues[];
}

export function populationOf({ model, estimates }: Fitted, group: number): Population {
  const q = model.latents.length;
  const zeros = (rows: number, columns: number): number[][] =>
    Array.from({ length: rows }, () => Array<number>(columns).fill(0));
  const items = model.items.map(
    ({ predictors }): ItemValues => ({
      loadings: zeros(predictors, q),
      effects: zeros(predictors, model.covariates.length),
      own: [],
    }),
  );
  const [remainder, residual, levels] = [Matrix.eye(q), new Matrix(q, q), new Matrix(q, 1 + model.covariates.length)];
  for (const parameter of model.parameters) {
    if (parameter.group !== group) continue;
    const { kind, of, on, predictor } = parameter;
    const value = estimateOf(parameter, estimates);
    if (kind === "loading" || kind === "effect")
      items[of][kind === "loading" ? "loadings" : "effects"][predictor][on] = value;
    else if (isOfItem(parameter)) items[of].own[on] = value;
    else if (kind === "path") remainder.set(of, on, -value);
    else if (kind === "mean" || kind === "regression") levels.set(of, kind === "mean" ? 0 : 1 + on, value);
    else residual.set(of, on, value).set(on, of, value);
  }
  const total = inverse(remainder);
  const rows = total.mmul(levels).to2DArray();
  return {
    mean: rows.map(([mean]) => mean),
    slopes: rows.map((row) => row.slice(1)),
    covariance: total.mmul(residual).mmul(total.transpose()).to2DArray(),
    items,
  };
}
