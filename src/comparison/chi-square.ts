// The chi-square distribution, its mixtures, and corrections for many tests.
import gammainc from "@stdlib/math-base-special-gammainc";

/** P(X ≥ x). With no degrees of freedom, X is zero. */
export function chiSquareTail(x: number, df: number): number {
  if (x <= 0) return 1;
  if (df <= 1500) return df === 0 ? 0 : gammainc(x / 2, df / 2, true, true);
  // gammainc is off by up to 0.01 at 5,000 degrees of freedom, where the cube root of X is as good as normal.
  const z = (Math.cbrt(x / df) - 1 + 2 / (9 * df)) / Math.sqrt(2 / (9 * df));
  const tail = chiSquareTail(z * z, 1) / 2;
  return z > 0 ? tail : 1 - tail;
}

export interface MixturePart {
  df: number;
  weight: number;
}

/** The chi-bar-square law when `bounded` of the `df` tested parameters lie on a boundary, and are uncorrelated. */
export function chiBar(df: number, bounded: number): MixturePart[] {
  const parts = [{ df: df - bounded, weight: 2 ** -bounded }];
  for (let k = 1; k <= bounded; k++)
    parts.push({ df: df - bounded + k, weight: (parts[k - 1].weight * (bounded - k + 1)) / k });
  return parts;
}

export function mixtureTail(x: number, parts: MixturePart[]): number {
  const total = parts.reduce((sum, { df, weight }) => sum + weight * chiSquareTail(x, df), 0);
  return Math.min(1, total);
}

/** A Poisson mixture of central tails, summed outwards from its largest weight. */
function noncentralTail(x: number, df: number, noncentrality: number): number {
  const mean = noncentrality / 2;
  const centre = Math.floor(mean);
  const parts = [{ df: df + 2 * centre, weight: 1 }];
  for (let k = centre + 1, weight = mean / k; weight > 1e-13; k++, weight *= mean / k)
    parts.push({ df: df + 2 * k, weight });
  for (let k = centre, weight = k / mean; k > 0 && weight > 1e-13; k--, weight *= k / mean)
    parts.push({ df: df + 2 * (k - 1), weight });
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  return parts.reduce((sum, part) => sum + part.weight * chiSquareTail(x, part.df), 0) / total;
}

/** The noncentrality at which P(X ≥ x) is `tail`, or zero if the central tail is already larger. */
export function noncentralityAt(x: number, df: number, tail: number): number {
  if (chiSquareTail(x, df) >= tail) return 0;
  const reach = 10 * Math.sqrt(x) + 30;
  let [low, high] = [Math.max(0, x - df - reach), x + reach];
  for (let halvings = 0; halvings < 36; halvings++) {
    const middle = (low + high) / 2;
    if (noncentralTail(x, df, middle) < tail) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export const CORRECTIONS = ["holm", "bh", "none"] as const;

export type Correction = (typeof CORRECTIONS)[number];

/** Holm's step-down or Benjamini and Hochberg's step-up p-values. A null is no test, and is not counted. */
export function adjusted(ps: (number | null)[], correction: Correction): (number | null)[] {
  const result = [...ps];
  const tests = ps.flatMap((p, at) => (p === null ? [] : [{ p, at }])).sort((a, b) => a.p - b.p);
  let bound = correction === "holm" ? 0 : 1;
  if (correction === "holm")
    for (const [rank, { p, at }] of tests.entries()) {
      bound = Math.min(1, Math.max(bound, (tests.length - rank) * p));
      result[at] = bound;
    }
  if (correction === "bh")
    for (const [rank, { p, at }] of [...tests.entries()].reverse()) {
      bound = Math.min(bound, (tests.length * p) / (rank + 1));
      result[at] = bound;
    }
  return result;
}
