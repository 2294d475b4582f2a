// Truncated Taylor series in the predictor, with a first-order part in one parameter. No generated code is used.
import { range } from "../support/simulate.ts";

const TERMS = 6;

/** The coefficients of hᵏ, and of ε·hᵏ, where h moves the predictor and ε the parameter. */
export interface Series {
  plain: number[];
  cross: number[];
}

export const factorial = (k: number): number => (k < 2 ? 1 : k * factorial(k - 1));

export const variable = (value: number, inPredictor = 0, inParameter = 0): Series => ({
  plain: [value, inPredictor, 0, 0, 0, 0],
  cross: [inParameter, 0, 0, 0, 0, 0],
});

const lift = (x: Series | number): Series => (typeof x === "number" ? variable(x) : x);
const pairwise = (a: number[], b: number[]): number[] => a.map((value, k) => value + b[k]);

function convolve(a: number[], b: number[]): number[] {
  const product = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < TERMS; i++) for (let j = 0; i + j < TERMS; j++) product[i + j] += a[i] * b[j];
  return product;
}

export const plus = (...terms: (Series | number)[]): Series =>
  terms.map(lift).reduce((a, b) => ({ plain: pairwise(a.plain, b.plain), cross: pairwise(a.cross, b.cross) }));

export const times = (...factors: (Series | number)[]): Series =>
  factors.map(lift).reduce((a, b) => ({
    plain: convolve(a.plain, b.plain),
    cross: pairwise(convolve(a.plain, b.cross), convolve(a.cross, b.plain)),
  }));

export const minus = (a: Series | number, b: Series | number): Series => plus(a, times(-1, b));

/** f(x), given the k-th Taylor coefficient of f at x's value. */
function compose(x: Series, coefficient: (at: number, k: number) => number): Series {
  const [at] = x.plain;
  const step = minus(x, at);
  return range(TERMS).reduceRight((total, k) => plus(times(total, step), coefficient(at, k)), variable(0));
}

/** A function known by its value and by the series of its slope. */
const integral =
  (value: (at: number) => number, slope: (x: Series) => Series) =>
  (x: Series): Series =>
    compose(x, (at, k) => (k === 0 ? value(at) : slope(variable(at, 1)).plain[k - 1] / k));

export const power = (x: Series, n: number): Series =>
  compose(x, (at, k) => range(k).reduce((choose, j) => (choose * (n - j)) / (j + 1), 1) * at ** (n - k));
export const over = (a: Series | number, b: Series): Series => times(a, power(b, -1));
export const exp = (x: Series): Series => compose(x, (at, k) => Math.exp(at) / factorial(k));
export const sin = (x: Series): Series => compose(x, (at, k) => Math.sin(at + (k * Math.PI) / 2) / factorial(k));
export const cos = (x: Series): Series => sin(plus(x, Math.PI / 2));
export const log = integral(Math.log, (x) => power(x, -1));
export const atan = integral(Math.atan, (x) => over(1, plus(1, times(x, x))));
export const asin = integral(Math.asin, (x) => power(minus(1, times(x, x)), -0.5));
export const dnorm = (x: Series): Series => times(exp(times(-0.5, x, x)), 1 / Math.sqrt(2 * Math.PI));

/** Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/15 + …) */
export const pnorm = integral((at) => {
  let total = 0;
  for (let k = 1, term = at; k < 400; k += 2, term *= (at * at) / k) total += term;
  return 0.5 + dnorm(variable(at)).plain[0] * total;
}, dnorm);

/** Stirling's series, after a shift of 20. */
export function lgamma(x: Series): Series {
  const z = plus(x, 20);
  return plus(
    minus(times(minus(z, 0.5), log(z)), z),
    Math.log(2 * Math.PI) / 2,
    ...[12, -360, 1260, -1680, 1188].map((divisor, k) => times(1 / divisor, power(z, -1 - 2 * k))),
    ...range(20).map((k) => times(-1, log(plus(x, k)))),
  );
}
