// Gauss-Hermite rules for the standard normal distribution.
import { range } from "../../generator/index.ts";

export interface Rule {
  /** In increasing order. */
  nodes: number[];
  /** They sum to 1. */
  weights: number[];
}

/** The orthonormal Hermite polynomials of degrees n and n − 1 at x, and how many zeros of the first lie above x. */
function hermite(n: number, x: number): { value: number; previous: number; zerosAbove: number } {
  let [value, previous, zerosAbove] = [1, 0, 0];
  for (let k = 0; k < n; k++) {
    [value, previous] = [(x * value - Math.sqrt(k) * previous) / Math.sqrt(k + 1), value];
    if (value < 0 !== previous < 0) zerosAbove += 1;
  }
  return { value, previous, zerosAbove };
}

const rules = new Map<number, Rule>();

/** Weights come from the polynomials and not from eigenvectors, which lose the tiny ones that adaptive rules enlarge. */
export function gaussHermite(n: number): Rule {
  let rule = rules.get(n);
  if (!rule) {
    const positive = range(n >> 1).map((k) => {
      let [low, high] = [0, 2 * Math.sqrt(n)];
      for (let halvings = 0; halvings < 60; halvings++) {
        const middle = (low + high) / 2;
        if (hermite(n, middle).zerosAbove > k) low = middle;
        else high = middle;
      }
      return low;
    });
    const nodes = [...positive.map((x) => -x), ...(n % 2 ? [0] : []), ...positive.toReversed()];
    rule = { nodes, weights: nodes.map((x) => 1 / (n * hermite(n, x).previous ** 2)) };
    rules.set(n, rule);
  }
  return rule;
}
