// An item's distribution at given predictors, worked out from its log density alone.
import { pointMasses, range } from "../../generator/index.ts";
import type { Family } from "../../specs/kernel.ts";
import type { SingleItem } from "./single-item.ts";

/** Responses and their probabilities, such that a weighted sum stands for an expectation. */
export interface Support {
  y: number[];
  mass: number[];
  /** For a point that stands for an interval: the response at a given share of the way through its mass. */
  within: (((share: number) => number) | undefined)[];
}

/** Mass this far below the peak, on the log scale, is left out. */
const NEGLIGIBLE = 30;
const GRID_STEP = 0.1;
/** The logit of the last point of an interval whose distance from the end is known to several digits. */
const RESOLVED = 25;
/** Counts with a wider spread than this are summed as if they were continuous. */
const WIDEST_COUNTS = 2000;

/** A map from the whole line onto an interval, and the log of its slope. */
function onto(low: number, high: number): { y(u: number): number; logSlope(u: number): number } {
  if (low === -Infinity && high === Infinity) return { y: (u) => u, logSlope: () => 0 };
  if (low === -Infinity || high === Infinity)
    return { y: (u) => (low === -Infinity ? high - Math.exp(u) : low + Math.exp(u)), logSlope: (u) => u };
  return {
    y: (u) => low + (high - low) / (1 + Math.exp(-Math.min(u, 36))),
    logSlope: (u) => Math.log((high - low) / (2 + 2 * Math.cosh(u))),
  };
}

/** The peak of a function with one hump, and the distance over which it falls by about a half. */
export function peakOf(f: (u: number) => number, guesses: number[]): { at: number; width: number } {
  let at = guesses.reduce((best, u) => (f(u) > f(best) ? u : best));
  let top = f(at);
  let width = 1;
  for (let round = 0; round < 400; round++) {
    const [left, right] = [f(at - width), f(at + width)];
    if (Math.max(left, right) > top) {
      [at, top] = left > right ? [at - width, left] : [at + width, right];
      width *= 2;
    } else if (top - Math.min(left, right) > 1) width /= 2.5;
    else if (top - Math.min(left, right) < 0.02) width *= 1.7;
    else break;
  }
  return { at, width };
}

/** The trapezoid rule after a sinh map, which is fine at the peak and reaches far into heavy tails. */
function addInterval(
  support: Support,
  logDensity: (y: number) => number,
  low: number,
  high: number,
  guess: number,
): void {
  const map = onto(low, high);
  const f = (u: number): number => {
    if (u > RESOLVED && Number.isFinite(high - low)) {
      // Doubles run out near the upper end, where a beta density may still hold mass. It goes on as a power there.
      const last = f(RESOLVED);
      return last + (u - RESOLVED) * Math.min(-1e-3, (last - f(RESOLVED - 3)) / 3 || -1);
    }
    const y = map.y(u);
    const value = y > low && y < high ? logDensity(y) + map.logSlope(u) : Number.NaN;
    return Number.isNaN(value) ? Number.NEGATIVE_INFINITY : value;
  };
  const { at, width } = peakOf(f, [0, guess]);
  const logMass = (t: number): number => f(at + width * Math.sinh(t)) + Math.log(width * Math.cosh(t) * GRID_STEP);
  const floor = logMass(0) - NEGLIGIBLE;
  for (const direction of [1, -1])
    for (let k = direction > 0 ? 0 : -1; Math.abs(k) < 400; k += direction) {
      const t = k * GRID_STEP;
      const value = logMass(t);
      if (!(value > floor)) break;
      support.y.push(map.y(at + width * Math.sinh(t)));
      support.mass.push(Math.exp(value));
      support.within.push((share) => {
        // Across so short a step the log density is all but a straight line.
        const rise = Math.max(-20, Math.min(20, logMass(t + GRID_STEP / 2) - logMass(t - GRID_STEP / 2))) || 1e-9;
        return map.y(at + width * Math.sinh(t + GRID_STEP * (Math.log1p(share * Math.expm1(rise)) / rise - 0.5)));
      });
    }
}

function addPoint(support: Support, y: number, logMass: number): void {
  support.y.push(y);
  support.mass.push(Math.exp(logMass));
  support.within.push(undefined);
}

function addCounts(support: Support, logDensity: (y: number) => number, most: number, guess: number): void {
  // Zero stands apart, since it may be inflated.
  const first = logDensity(0);
  addPoint(support, 0, first);
  if (most < 1) return;
  const { at } = peakOf(
    (u) => (u < 0 || Math.exp(u) > most ? -1e300 * (1 + Math.abs(u)) : logDensity(Math.round(Math.exp(u)))),
    [0, guess],
  );
  const peak = Math.min(most, Math.max(1, Math.round(Math.exp(at))));
  const floor = Math.max(first, logDensity(peak)) - NEGLIGIBLE;
  const summed = most <= WIDEST_COUNTS || !(logDensity(Math.min(most, peak + WIDEST_COUNTS)) > floor);
  const [from, to] = summed ? [Math.max(1, peak - 2 * WIDEST_COUNTS), Math.min(most, peak + WIDEST_COUNTS)] : [1, 200];
  const centre = Math.min(peak, to);
  for (const direction of [1, -1])
    for (let y = direction > 0 ? centre : centre - 1; y >= from && y <= to; y += direction) {
      const value = logDensity(y);
      if (summed && !(value > floor) && y > 20) break;
      addPoint(support, y, value);
    }
  if (!summed) addInterval(support, logDensity, to + 0.5, most + 0.5, at);
}

/** At the item's current parameters and predictors. `size` is the number of categories, or of trials. */
export function supportOf(item: SingleItem, family: Family, size: number): Support {
  const { response } = family.spec;
  const support: Support = { y: [], mass: [], within: [] };
  const logDensity = (y: number): number => item.logDensity(y, size);
  const guess = item.point[0] + item.intercept;
  if (response === "count" || response === "successes")
    addCounts(support, logDensity, response === "count" ? Infinity : size, guess);
  else if (response === "real" || response === "positive" || response === "unit") {
    const { breaks, isPoint } = pointMasses(family);
    const [low, high] = [response === "real" ? -Infinity : 0, response === "unit" ? 1 : Infinity];
    const edges = [low, ...breaks.filter((edge) => edge > low && edge < high), high];
    for (const edge of edges.slice(1, -1)) if (isPoint(edge)) addPoint(support, edge, logDensity(edge));
    for (const k of range(edges.length - 1))
      if (!isPoint(onto(edges[k], edges[k + 1]).y(0))) addInterval(support, logDensity, edges[k], edges[k + 1], guess);
  } else for (const y of range(size)) addPoint(support, y, logDensity(y));
  return support;
}

/** The response at a quantile of the support's own order. */
export function drawFrom({ y, mass, within }: Support, quantile: number): number {
  let left = quantile * mass.reduce((sum, each) => sum + each, 0);
  for (let k = 0; k < y.length; k++) {
    if (left < mass[k] || k === y.length - 1)
      return Number.isFinite(left) ? (within[k]?.(Math.min(1, left / mass[k])) ?? y[k]) : Number.NaN;
    left -= mass[k];
  }
  return Number.NaN;
}
