// Responses and parameters at which a family is tried.

import { pointMasses, range } from "../../generator/index.ts";
import type { FamilySpec, ParameterRange, ResponseKind } from "../../specs/family.ts";
import type { Family } from "../../specs/kernel.ts";
import { SingleItem } from "../likelihood/single-item.ts";

export const TRIALS = 7;

const RESPONSES: Record<Exclude<ResponseKind, "ordinal" | "nominal">, number[]> = {
  real: [0, -2.5, 0.4, 1, 9],
  positive: [0.02, 0.7, 1, 3.5, 40],
  count: [0, 1, 2, 6, 250],
  unit: [0.01, 0.3, 0.5, 0.95],
  binary: [0, 1],
  successes: [0, 1, 4, TRIALS],
};

const VALUES: Record<ParameterRange, number[]> = {
  real: [0.3, -0.6, 1.2],
  positive: [1.3, 0.4, 6],
  unit: [0.25, 0.05, 0.7],
};

export const hasThresholds = ({ response }: FamilySpec): boolean => response === "ordinal" || response === "nominal";

export function responsesFor(family: Family, categories: number): number[] {
  const { spec, derivatives } = family;
  if (spec.response === "ordinal" || spec.response === "nominal") return range(categories);
  if (derivatives.branches.length === 1 || !["real", "positive", "unit"].includes(spec.response))
    return RESPONSES[spec.response];
  // A formula with branches may be meant for part of the line alone, such as zero and the positive numbers.
  const item = new SingleItem(family).setParameters(parametersFor(spec, categories, 0));
  const defined = [...new Set([...pointMasses(family).breaks, ...RESPONSES[spec.response]])].filter(
    (y) => !Number.isNaN(item.logDensity(y)),
  );
  return defined.length > 1 ? defined : RESPONSES[spec.response];
}

/** The intercept or thresholds, and the other parameters, in one of three settings. */
export function parametersFor(spec: FamilySpec, categories: number, setting: number): number[] {
  const intercepts = range(hasThresholds(spec) ? categories - 1 : 1).map(
    (c) => 0.2 + 0.3 * setting - (0.9 - 0.3 * setting) * c,
  );
  return [...intercepts, ...Object.values(spec.parameters ?? {}).map((limits, k) => VALUES[limits][(setting + k) % 3])];
}
