// Measures of an estimator over replications, with their Monte Carlo errors (Morris, White and Crowther, 2019).
// Parameters of one fit are correlated, so each error comes from one linearised value a replication.
import type { FitRecord } from "./records.ts";

type Result = NonNullable<FitRecord["result"]>;

/** Means over a set of parameters. A measure is null where the replications are too few to give it. */
export interface Measures {
  bias: number | null;
  absBias: number | null;
  rmse: number | null;
  mse: number | null;
  /** The share of 95% intervals that hold the true value. */
  coverage: number | null;
}

export interface Performance extends Measures {
  /** The `absBias` that an unbiased estimator would show, by chance, in this many replications. */
  absBiasByChance: number | null;
  mcError: Measures;
}

/** A parameter's position in each result, and its true value. */
export type Truth = [position: number, value: number];

export const rounded = (value: number): number | null => (Number.isFinite(value) ? Number(value.toPrecision(6)) : null);

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function deviation(values: number[]): number {
  const centre = mean(values);
  return values.length
    ? Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1))
    : Number.NaN;
}

export const errorOfMean = (values: number[]): number => deviation(values) / Math.sqrt(values.length);

/** For each measure, values by replication whose mean is the measure and whose spread gives its error. */
export function contributions(results: Result[], truths: Truth[]): Record<keyof Measures, number[]> {
  const errors = truths.map(([j, value]) => results.map(({ estimates }) => estimates[j] - value));
  const signs = errors.map((each) => Math.sign(mean(each)));
  const roots = errors.map((each) => Math.sqrt(mean(each.map((error) => error ** 2))));
  const hasErrors = results.some(({ se }) => se.some((error) => error !== null));
  const across = (term: (error: number, k: number, result: Result) => number): number[] =>
    results.map((result, r) => mean(errors.map((each, k) => term(each[r], k, result))));
  return {
    bias: across((error) => error),
    absBias: across((error, k) => signs[k] * error),
    rmse: across((error, k) => (roots[k] ? (roots[k] + error ** 2 / roots[k]) / 2 : 0)),
    mse: across((error) => error ** 2),
    coverage: across((_, k, { se, lower, upper }) => {
      const [j, value] = truths[k];
      // An estimate on a bound has no interval, so it covers nothing.
      if (se[j] === null) return hasErrors ? 0 : Number.NaN;
      return Number((lower[j] ?? value) <= value && value <= (upper[j] ?? value));
    }),
  };
}

export function performanceOf(results: Result[], truths: Truth[]): Performance {
  const { bias, absBias, rmse, mse, coverage } = contributions(results, truths);
  const each = (summary: (values: number[]) => number): Measures => ({
    bias: rounded(summary(bias)),
    absBias: rounded(summary(absBias)),
    rmse: rounded(summary(rmse)),
    mse: rounded(summary(mse)),
    coverage: rounded(summary(coverage)),
  });
  const noise = mean(truths.map(([j]) => errorOfMean(results.map(({ estimates }) => estimates[j]))));
  return { ...each(mean), absBiasByChance: rounded(Math.sqrt(2 / Math.PI) * noise), mcError: each(errorOfMean) };
}
