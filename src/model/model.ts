// A model with every name resolved and every default applied.
import type { FamilySpec, ParameterRange } from "../../specs/family.ts";
import type { Family } from "../../specs/kernel.ts";
import type { Prior } from "./syntax.ts";
import type { Span } from "./tokens.ts";

export interface ItemSchema {
  name: string;
  family: string;
  /** Whether the family was chosen from the data, and not stated. */
  chosen: boolean;
  /** In order, where the response has categories. */
  categories?: (number | string)[];
  trials?: number | string;
  offset?: string;
}

export interface CovariateSchema {
  column: string;
  /** For a text column. Each level but the first has a dummy. */
  levels?: string[];
}

/** All that the data contribute to a model's definition. */
export interface Schema {
  items: ItemSchema[];
  covariates: CovariateSchema[];
  /** The reference group is the first level. */
  group?: { column: string; levels: string[] };
}

export const INVARIANCES = ["configural", "metric", "scalar", "strict"] as const;

export type Invariance = (typeof INVARIANCES)[number];

export interface Item extends ItemSchema {
  code: Family;
  /** The number of predictors: one, or for a nominal item one for each category but the first. */
  predictors: number;
  /** The names of the intercept or thresholds, and then of the family's other parameters. */
  own: string[];
  intercepts: number;
}

/**
 * `of` and `on` say where a parameter acts:
 * a loading is of an item on a latent variable, an effect of an item on a covariate, and an intercept or other own
 * parameter of an item at a position in `own`. The rest are of a latent variable: a path is on another, a regression
 * on a covariate, and a covariance on an earlier latent variable.
 */
export type ParameterKind =
  "loading" | "effect" | "intercept" | "own" | "mean" | "path" | "regression" | "variance" | "covariance";

export interface Parameter {
  name: string;
  kind: ParameterKind;
  of: number;
  on: number;
  /** The predictor, for a loading or an effect. */
  predictor: number;
  group: number;
  range: ParameterRange;
  /** The position among the free parameters, which tied ones share, or −1 if it is fixed at `value`. */
  free: number;
  value: number;
  /** A parameter of a group that never saw the item. It is not estimated, and not reported. */
  absent?: boolean;
  label?: string;
  start?: number;
  prior?: Prior;
  /** Where the model states it, if it does. */
  span?: Span;
}

export interface Model {
  latents: string[];
  items: Item[];
  /** One for each numeric column, and each dummy. */
  covariates: string[];
  groupCount: number;
  schema: Schema;
  parameters: Parameter[];
  freeCount: number;
}

export const isOfItem = ({ kind }: Parameter): boolean =>
  kind === "loading" || kind === "effect" || kind === "intercept" || kind === "own";

export const isZero = ({ free, value }: Parameter): boolean => free < 0 && value === 0;

export const isSecondOrder = ({ kind, name }: Parameter): boolean => kind === "path" && name.includes("=~");

export const hasCategories = ({ response }: FamilySpec): boolean =>
  response === "ordinal" || response === "nominal" || response === "binary";

export const groupName = ({ schema }: Model, group: number): string | null => schema.group?.levels[group] ?? null;

export const estimateOf = ({ free, value }: Parameter, estimates: ArrayLike<number>): number =>
  free < 0 ? value : estimates[free];

/** The parameters that share each free value. */
export function membersOf({ parameters, freeCount }: Model): Parameter[][] {
  const members = Array.from({ length: freeCount }, (): Parameter[] => []);
  for (const parameter of parameters) if (parameter.free >= 0) members[parameter.free].push(parameter);
  return members;
}

/** A name for each free parameter, with its group where it belongs to one alone. */
export function freeNames(model: Model): string[] {
  return membersOf(model).map((members) => {
    const [{ name, group }] = members;
    const everywhere = members.filter((member) => member.name === name).length === model.groupCount;
    return everywhere ? name : `${name}@${groupName(model, group)}`;
  });
}

/** For each item, the latent variables on which some group's loading is not zero. */
export function loadingPatterns({ items, parameters }: Model): number[][] {
  const patterns = items.map(() => new Set<number>());
  for (const parameter of parameters)
    if (parameter.kind === "loading" && !isZero(parameter)) patterns[parameter.of].add(parameter.on);
  return patterns.map((pattern) => [...pattern].sort((a, b) => a - b));
}

/** The latent variables, each after those that it is regressed on. */
export function causalOrder({ latents, parameters }: Pick<Model, "latents" | "parameters">): number[] {
  const paths = parameters.filter((parameter) => parameter.kind === "path");
  const order = new Set<number>();
  for (let size = -1; order.size > size; ) {
    size = order.size;
    for (const f of latents.keys()) if (paths.every(({ of, on }) => of !== f || order.has(on))) order.add(f);
  }
  return [...order];
}
