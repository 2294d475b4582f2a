// Estimates with their standard errors and intervals, as the user reads them.
import { Matrix } from "ml-matrix";
import type { Point } from "../estimation/parameterisation.ts";
import type { Slopes } from "../estimation/tape.ts";
import { estimateOf, groupName, type Model, type Parameter, type ParameterKind } from "../model/model.ts";
import type { Prior } from "../model/syntax.ts";
import type { Bounds, Quantity } from "./derived.ts";

/** The normal quantile for 95% intervals. */
const Z = 1.959963984540054;

export interface Estimate<Name extends string = string> {
  name: Name;
  /** Null where the groups share it, or there is one group. */
  group: string | null;
  estimate: number;
  /** Null for a fixed value, and wherever an error would mean nothing. */
  se: number | null;
  /** A 95% interval, which stays inside the quantity's range. */
  lower: number | null;
  upper: number | null;
}

export interface ParameterEstimate<Name extends string = string> extends Estimate<Name> {
  kind: ParameterKind;
  free: boolean;
  /** The row of the fit's covariance matrix. Tied parameters have the same. */
  index: number | null;
  label?: string;
  prior?: Prior;
}

/** Each range's way onto the whole line and back, and the slope of the first. */
const SCALES: Record<Bounds, [to: (x: number) => number, back: (x: number) => number, slope: (x: number) => number]> = {
  real: [(x) => x, (x) => x, () => 1],
  positive: [Math.log, Math.exp, (x) => 1 / x],
  unit: [(x) => Math.log(x / (1 - x)), (x) => 1 / (1 + Math.exp(-x)), (x) => 1 / (x * (1 - x))],
  correlation: [Math.atanh, Math.tanh, (x) => 1 / (1 - x * x)],
};

function withInterval(
  estimate: number,
  se: number | null,
  bounds: Bounds,
): Pick<Estimate, "estimate" | "se" | "lower" | "upper"> {
  const [to, back, slope] = SCALES[bounds];
  const [lower, upper] = [-Z, Z].map((z) => (se === null ? Number.NaN : back(to(estimate) + z * se * slope(estimate))));
  return { estimate, se, lower: Number.isFinite(lower) ? lower : null, upper: Number.isFinite(upper) ? upper : null };
}

export interface Errors {
  /** Of the working parameters. */
  covariance?: Matrix;
  slopes: Slopes[];
  withoutError: Set<number>;
  determines(slopes: Slopes): boolean;
}

function covarianceOf(a: Slopes, b: Slopes, covariance: Matrix): number {
  let total = 0;
  for (const [i, left] of a) for (const [j, right] of b) total += left * right * covariance.get(i, j);
  return total;
}

/** The covariance of the free parameters on the model's own scale, with NaN for those that have no error. */
export function naturalCovariance({ natural }: Point, { covariance, slopes, withoutError }: Errors): number[][] | null {
  if (!covariance) return null;
  const size = natural.length;
  const rows = Array.from(natural, (at) => [...slopes[at]]);
  const left = (matrix: Matrix): Matrix => {
    const product = new Matrix(size, size);
    for (const [i, row] of rows.entries())
      for (const [k, slope] of row)
        for (let j = 0; j < size; j++) product.set(j, i, product.get(j, i) + slope * matrix.get(k, j));
    return product;
  };
  return left(left(covariance))
    .to2DArray()
    .map((row, i) =>
      withoutError.size
        ? row.map((entry, j) => (withoutError.has(i) || withoutError.has(j) ? Number.NaN : entry))
        : row,
    );
}

/** Lists once what every group has alike. */
function acrossGroups<T extends { name: string; group: number }>(
  model: Model,
  all: T[],
  same: (a: T, b: T) => boolean,
): [T, string | null][] {
  const byName = new Map<string, T[]>();
  for (const entry of all) byName.set(entry.name, [...(byName.get(entry.name) ?? []), entry]);
  return [...byName.values()].flatMap((entries): [T, string | null][] =>
    entries.length === model.groupCount && entries.every((entry) => same(entry, entries[0]))
      ? [[entries[0], null]]
      : entries.map((entry) => [entry, groupName(model, entry.group)]),
  );
}

export function parameterEstimates(
  model: Model,
  estimates: Float64Array,
  covariance: number[][] | null,
): ParameterEstimate[] {
  const unitVariances = new Set(
    model.parameters
      .filter(({ kind, free, value }) => kind === "variance" && free < 0 && value === 1)
      .map(({ of, group }) => `${of} ${group}`),
  );
  const boundsOf = ({ kind, of, on, group, range }: Parameter): Bounds =>
    kind === "covariance" && [of, on].every((f) => unitVariances.has(`${f} ${group}`)) ? "correlation" : range;
  const present = model.parameters.filter(({ absent }) => !absent);
  return acrossGroups(model, present, (a, b) => a.free === b.free && a.value === b.value).map(([parameter, group]) => {
    const { name, kind, free, label, prior } = parameter;
    const se = Math.sqrt(covariance?.[free]?.[free] ?? Number.NaN) || null;
    return {
      name,
      group,
      ...withInterval(estimateOf(parameter, estimates), se, boundsOf(parameter)),
      free: free >= 0,
      kind,
      index: free < 0 ? null : free,
      ...(label && { label }),
      ...(prior && { prior }),
    };
  });
}

export function quantityEstimates(model: Model, { tape }: Point, quantities: Quantity[], errors: Errors): Estimate[] {
  const { covariance, slopes, withoutError, determines } = errors;
  const finite = quantities.filter(({ at }) => Number.isFinite(tape.values[at]));
  return acrossGroups(model, finite, (a, b) => tape.values[a.at] === tape.values[b.at]).map(
    ([{ name, at, bounds }, group]) => {
      const value = tape.values[at];
      const meaningless =
        !determines(slopes[at]) ||
        [...slopes[at].keys()].every((free) => withoutError.has(free)) ||
        (bounds === "correlation" && Math.abs(value) > 0.9999);
      const se =
        covariance && !meaningless ? Math.sqrt(covarianceOf(slopes[at], slopes[at], covariance)) || null : null;
      return { name, group, ...withInterval(value, se, bounds) };
    },
  );
}
