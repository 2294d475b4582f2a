// The bootstrap over people, for the items' confidence ellipses.
import { range } from "../../generator/index.ts";
import { randomStream } from "../random.ts";
import type { Patterns } from "./patterns.ts";
import type { SpaceItem } from "./result.ts";
import { type Points, positionsOf, turned } from "./rotation.ts";

const RESAMPLE_STREAM = -2;

/** As many people as there are, drawn with replacement. */
export function resample(patterns: Patterns, seed: number, index: number): Patterns {
  const { uniform } = randomStream(seed, RESAMPLE_STREAM, index);
  const patternOf = new Int32Array(patterns.weights.reduce((sum, weight) => sum + weight, 0));
  for (let p = 0, from = 0; p < patterns.weights.length; from += patterns.weights[p++])
    patternOf.fill(p, from, from + patterns.weights[p]);
  const weights = new Float64Array(patterns.weights.length);
  for (let draw = 0; draw < patternOf.length; draw++) weights[patternOf[Math.floor(uniform() * patternOf.length)]]++;
  return { ...patterns, weights };
}

/** `axesFor` turns a resample's items to agree with the fit's. */
export function itemErrors(
  resamples: Float64Array[],
  starts: Int32Array,
  dimensions: number,
  axesFor: (positions: Points) => Points,
): Pick<SpaceItem, "covariance" | "interceptErrors">[] {
  const aligned = resamples.map((items) => {
    const positions = positionsOf(items, starts, dimensions);
    const copy = items.slice();
    for (const [i, position] of turned(positions, axesFor(positions)).entries()) copy.set(position, starts[i]);
    return copy;
  });
  const means = aligned[0].map((_, k) => aligned.reduce((sum, items) => sum + items[k], 0) / aligned.length);
  const covariance = (j: number, k: number): number =>
    aligned.reduce((sum, items) => sum + (items[j] - means[j]) * (items[k] - means[k]), 0) / (aligned.length - 1);
  return range(starts.length - 1).map((i) => {
    const own = range(starts[i + 1] - starts[i]).map((k) => starts[i] + k);
    const coordinates = own.slice(0, dimensions);
    return {
      covariance: coordinates.map((j) => coordinates.map((k) => covariance(j, k))),
      interceptErrors: own.slice(dimensions).map((k) => Math.sqrt(covariance(k, k))),
    };
  });
}
