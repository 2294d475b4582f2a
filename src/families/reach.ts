// How far the optimiser may take a positive parameter.
import type { Family } from "../../specs/kernel.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { hasThresholds, parametersFor, responsesFor, TRIALS } from "../verify/responses.ts";

export type Reach = readonly [floor: number, ceiling: number];

export const UNLIMITED: Reach = [0, Number.POSITIVE_INFINITY];

/** Large counts can show a very small dispersion, so they get the most room. */
const FURTHEST = { count: 1e5, other: 1e4 };
/** The change in a log density, over a further factor of ten, under which the family has reached its limit. */
const SETTLED = 0.01;

const known = new WeakMap<Family, Reach[]>();

/**
 * A family may tend to a simpler one, as Student's t does to the normal. On the way it subtracts ever larger
 * log-gammas, until rounding swamps the gradient, so the parameter is stopped short of that. A parameter that the
 * density goes on depending on, such as a variance, has units and no limit. There is one entry for each parameter.
 */
export function reachOf(family: Family): Reach[] {
  const found = known.get(family) ?? measure(family);
  known.set(family, found);
  return found;
}

function measure(family: Family): Reach[] {
  const { spec, derivatives } = family;
  const ranges = Object.values(spec.parameters ?? {});
  if (!derivatives.nodes.some(([, label]) => label === "polygamma")) return ranges.map(() => UNLIMITED);
  const item = new SingleItem(family, hasThresholds(spec) ? 2 : 0);
  const values = parametersFor(spec, 2, 0);
  const responses = responsesFor(family, 2).slice(0, 3);
  const far = spec.response === "count" ? FURTHEST.count : FURTHEST.other;
  return ranges.map((range, k) => {
    const at = (value: number, y: number): number =>
      item.setParameters(values.with(1 + k, value)).logDensity(y, TRIALS);
    const settles = (edge: number, beyond: number): boolean =>
      range === "positive" && responses.every((y) => Math.abs(at(edge, y) - at(edge * beyond, y)) < SETTLED);
    return [settles(1 / far, 0.1) ? 1 / far : UNLIMITED[0], settles(far, 10) ? far : UNLIMITED[1]];
  });
}
