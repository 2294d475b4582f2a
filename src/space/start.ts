// The items' starting values.
import { randomStream } from "../random.ts";
import { itemStarts, type Patterns, remembered } from "./patterns.ts";

const POWER_STEPS = 10;

/** By item and category. */
const countsOf = remembered(({ tops, bounds, itemOf, levels, weights }: Patterns): Float64Array[] => {
  const counts = tops.map((top) => new Float64Array(top + 1));
  for (let p = 0; p < weights.length; p++)
    for (let k = bounds[p]; k < bounds[p + 1]; k++) counts[itemOf[k]][levels[k]] += weights[p];
  return counts;
});

/** Each response's standard score, less the mean of the person's. */
const residualsOf = remembered((patterns: Patterns): Float32Array => {
  const { bounds, itemOf, levels } = patterns;
  const scores = countsOf(patterns).map((count) => {
    const moment = (power: number): number => count.reduce((sum, n, level) => sum + n * level ** power, 0);
    const mean = moment(1) / (moment(0) || 1);
    const spread = Math.sqrt(moment(2) / (moment(0) || 1) - mean * mean + 0.05);
    return count.map((_, level) => (level - mean) / spread);
  });
  const residuals = new Float32Array(levels.length);
  for (let p = 0; p + 1 < bounds.length; p++) {
    let sum = 0;
    for (let k = bounds[p]; k < bounds[p + 1]; k++) sum += scores[itemOf[k]][levels[k]];
    const mean = sum / (bounds[p + 1] - bounds[p]);
    for (let k = bounds[p]; k < bounds[p + 1]; k++) residuals[k] = scores[itemOf[k]][levels[k]] - mean;
  }
  return residuals;
});

function timesCrossProducts({ bounds, itemOf, weights }: Patterns, residuals: Float32Array, axis: Float64Array): void {
  const old = axis.slice();
  axis.fill(0);
  for (let p = 0; p < weights.length; p++) {
    let score = 0;
    for (let k = bounds[p]; k < bounds[p + 1]; k++) score += residuals[k] * old[itemOf[k]];
    score *= weights[p];
    for (let k = bounds[p]; k < bounds[p + 1]; k++) axis[itemOf[k]] += residuals[k] * score;
  }
}

/** Turns `axes` into the residuals' leading principal components, by subspace iteration. */
function turnToComponents(patterns: Patterns, axes: Float64Array[], steps: number): void {
  const residuals = residualsOf(patterns);
  for (let step = 0; step < steps; step++)
    for (const [r, axis] of axes.entries()) {
      const old = axis.slice();
      timesCrossProducts(patterns, residuals, axis);
      for (const earlier of axes.slice(0, r)) {
        const share = axis.reduce((sum, x, i) => sum + x * earlier[i], 0) / axis.length;
        for (let i = 0; i < axis.length; i++) axis[i] -= share * earlier[i];
      }
      const spread = Math.sqrt(axis.reduce((sum, x) => sum + x * x, 0) / axis.length);
      axis.set(spread > 1e-9 ? axis.map((x) => x / spread) : old);
    }
}

/**
 * Start 0 puts the items at the principal components of the residuals, whatever the seed. The others take
 * only one step towards them from a random point, which keeps their variety and saves a third of their time.
 */
export function startingItems(patterns: Patterns, dimensions: number, start = 0, seed = 0): Float64Array {
  const { tops } = patterns;
  const { normal } = start === 0 ? randomStream(0) : randomStream(seed, start);
  const counts = countsOf(patterns);
  const axes = Array.from({ length: dimensions }, () => Float64Array.from(tops, normal));
  if (dimensions > 0) turnToComponents(patterns, axes, start === 0 ? POWER_STEPS : 1);
  const starts = itemStarts(tops, dimensions);
  const items = new Float64Array(starts[tops.length]);
  for (const [i, count] of counts.entries()) {
    const position = axes.map((axis) => axis[i]);
    items.set(position, starts[i]);
    const distance = dimensions && Math.hypot(1, ...position);
    const total = count.reduce((sum, n) => sum + n);
    for (let c = 0, below = count[0]; c < tops[i]; below += count[++c])
      items[starts[i] + dimensions + c] = distance + Math.log((total - below + 0.5) / (below + 0.5));
  }
  return items;
}
