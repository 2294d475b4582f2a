// A count, drawn without working out its whole distribution.
import type { SingleItem } from "../likelihood/single-item.ts";
import { peakOf } from "../likelihood/support.ts";

/** A distribution with mass this far from its peak is left to `drawFrom`, which sums it as if it were continuous. */
const FARTHEST = { steps: 2000, logRatio: -30 };

function peakCount(logMass: (y: number) => number, guess: number): number {
  // The search comes back to the same few counts.
  const known = new Map<number, number>();
  const remembered = (y: number): number => {
    if (!known.has(y)) known.set(y, logMass(y));
    return known.get(y) as number;
  };
  const { at } = peakOf((u) => (u < 0 ? -1e300 * (1 + Math.abs(u)) : remembered(Math.round(Math.exp(u)))), [0, guess]);
  return Math.max(1, Math.round(Math.exp(at)));
}

/**
 * The count that `drawFrom` gives at this quantile: its order is zero, upwards from the peak, and then downwards.
 * The masses must sum to 1, which gives the upper tail's share without summing it.
 */
export function countAt(item: SingleItem, quantile: number): number | undefined {
  const logMass = (y: number): number => item.logDensity(y, 0);
  let left = quantile - Math.exp(logMass(0));
  if (left < 0) return 0;
  const peak = logMass(2) < logMass(1) ? 1 : peakCount(logMass, item.point[0] + item.intercept);
  if (!(peak < FARTHEST.steps && logMass(peak + FARTHEST.steps) - logMass(peak) < FARTHEST.logRatio)) return undefined;
  let fromEnd = 1 - quantile;
  for (let y = 1; y < peak; y++) {
    fromEnd -= Math.exp(logMass(y));
    if (fromEnd < 0) return y;
  }
  for (let y = peak; y < peak + FARTHEST.steps; y++) {
    left -= Math.exp(logMass(y));
    if (left < 0) return y;
  }
  return undefined;
}
