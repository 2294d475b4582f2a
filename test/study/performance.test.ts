import { expect, test } from "vitest";
import { randomStream } from "../../src/random.ts";
import { deviation, mean, performanceOf } from "../../src/study/performance.ts";

const resultOf = (estimates: number[], half: number) => ({
  logLik: 0,
  iterations: 1,
  estimates,
  se: estimates.map(() => half / 1.96),
  lower: estimates.map((x) => x - half),
  upper: estimates.map((x) => x + half),
});
const TRUTHS: [number, number][] = [
  [0, 1],
  [1, 0],
];

test("the measures are those of their definitions", () => {
  const results = [
    [1, -1],
    [2, -3],
    [3, 1],
  ].map((estimates) => resultOf(estimates, 1.5));
  const found = performanceOf(results, TRUTHS);
  expect(found).toMatchObject({ bias: 0, absBias: 1 });
  expect(found.rmse).toBeCloseTo((Math.sqrt(5 / 3) + Math.sqrt(11 / 3)) / 2, 4);
  expect(found.mse).toBeCloseTo(8 / 3, 4);
  expect(found.coverage).toBeCloseTo(4 / 6, 5);
  expect(performanceOf(results, [TRUTHS[0]]).mcError.bias).toBeCloseTo(1 / Math.sqrt(3), 5);
});

test("too few replications give no number", () => {
  expect(performanceOf([], TRUTHS)).toMatchObject({ absBias: null, coverage: null, mcError: { rmse: null } });
  expect(performanceOf([resultOf([2, 1], 1)], TRUTHS)).toMatchObject({ absBias: 1, mcError: { absBias: null } });
});

function studies(bias: number) {
  const random = randomStream(3);
  return Array.from({ length: 600 }, () => {
    const results = Array.from({ length: 60 }, () => {
      const common = random.normal();
      return resultOf([1 + bias + common, 2 * (bias + 0.9 * common + 0.44 * random.normal())], 1.5);
    });
    return performanceOf(results, TRUTHS);
  });
}

test("Monte Carlo errors match the spread over many studies, though the estimates correlate", () => {
  const all = studies(0.6);
  for (const measure of ["bias", "absBias", "rmse", "mse", "coverage"]) {
    const ratio = mean(all.map(({ mcError }) => mcError[measure])) / deviation(all.map((each) => each[measure]));
    expect(Math.abs(ratio - 1), measure).toBeLessThan(0.1);
  }
});

test("an unbiased estimator shows the absolute bias of chance", () => {
  const all = studies(0);
  const ratio = mean(all.map(({ absBias }) => absBias)) / mean(all.map(({ absBiasByChance }) => absBiasByChance));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
});
