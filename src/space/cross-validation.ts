// K-fold cross-validation, which holds out responses and not people.
import { randomStream } from "../random.ts";
import type { Pacer } from "../threads/workers.ts";
import { optimise, type SpaceProblem } from "./optimum.ts";
import { itemStarts, type Patterns } from "./patterns.ts";
import type { Measures } from "./result.ts";
import { startingItems } from "./start.ts";

const FOLD_STREAM = -1;

export const responseCount = ({ bounds, weights }: Patterns): number =>
  weights.reduce((sum, weight, p) => sum + weight * (bounds[p + 1] - bounds[p]), 0);

/** The fold of each response, person by person. The folds' sizes differ by at most one. */
export function assignFolds(patterns: Patterns, folds: number, seed: number): Uint8Array {
  const { uniform } = randomStream(seed, FOLD_STREAM);
  const foldOf = new Uint8Array(responseCount(patterns));
  for (let k = 0; k < foldOf.length; k++) {
    const other = Math.floor(uniform() * (k + 1));
    foldOf[k] = foldOf[other];
    foldOf[other] = k % folds;
  }
  return foldOf;
}

/** The responses that are in a fold, or that are not. People with equal rows now differ, so each has a pattern. */
function part(patterns: Patterns, foldOf: Uint8Array, fold: number, inside: boolean): Patterns {
  const people = patterns.weights.reduce((sum, weight) => sum + weight, 0);
  const held = foldOf.reduce((sum, own) => sum + +(own === fold), 0);
  const size = inside ? held : foldOf.length - held;
  const [bounds, itemOf, levels] = [new Int32Array(people + 1), new Uint16Array(size), new Uint8Array(size)];
  let [person, seen, kept] = [0, 0, 0];
  for (let p = 0; p < patterns.weights.length; p++)
    for (let copy = 0; copy < patterns.weights[p]; copy++, bounds[++person] = kept)
      for (let k = patterns.bounds[p]; k < patterns.bounds[p + 1]; k++)
        if ((foldOf[seen++] === fold) === inside) {
          itemOf[kept] = patterns.itemOf[k];
          levels[kept++] = patterns.levels[k];
        }
  return { tops: patterns.tops, bounds, itemOf, levels, weights: new Float64Array(people).fill(1) };
}

/** From the probabilities given to the responses that are 0, and to those that are 1. */
export function measuresOf(zeros: number[], ones: number[]): Measures {
  const [low, high] = [zeros, ones].map((probabilities) => Float64Array.from(probabilities).sort());
  // The pairs of a 0 and a 1 in the wrong order, with a tie as half.
  let [wrong, below, upTo] = [0, 0, 0];
  for (const probability of low) {
    while (high[below] < probability) below++;
    while (high[upTo] <= probability) upTo++;
    wrong += (below + upTo) / 2;
  }
  return {
    uce: zeros.filter((p) => p > 0.5).length + ones.filter((p) => p <= 0.5).length,
    ure: wrong && ((low.length + high.length) * wrong) / (low.length * high.length),
    rss: low.reduce((sum, p) => sum + p * p, 0) + high.reduce((sum, p) => sum + (1 - p) ** 2, 0),
  };
}

/** Fits the other folds from a start of their own, since the whole data's fit has seen this one. */
export async function validateFold(
  problem: SpaceProblem,
  foldOf: Uint8Array,
  fold: number,
  pacer: Pacer,
): Promise<Measures & { converged: boolean }> {
  const { dimensions } = problem;
  const patterns = part(problem.patterns, foldOf, fold, false);
  const { items, people, converged } = await optimise(
    { ...problem, patterns },
    startingItems(patterns, dimensions),
    pacer,
  );
  const { tops, bounds, itemOf, levels, weights } = part(problem.patterns, foldOf, fold, true);
  const starts = itemStarts(tops, dimensions);
  const [zeros, ones]: number[][] = [[], []];
  for (let p = 0, person = 0; p < weights.length; p++, person += dimensions + 1)
    for (let k = bounds[p]; k < bounds[p + 1]; k++) {
      const item = starts[itemOf[k]];
      let square = 0;
      for (let r = 0; r < dimensions; r++) square += (people[person + r] - items[item + r]) ** 2;
      for (let c = 0; c < tops[itemOf[k]]; c++) {
        const eta = people[person + dimensions] + items[item + dimensions + c] - Math.sqrt(square);
        (levels[k] > c ? ones : zeros).push(1 / (1 + Math.exp(-eta)));
      }
    }
  return { ...measuresOf(zeros, ones), converged };
}
