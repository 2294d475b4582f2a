import { expect, test } from "vitest";
import { reachOf, UNLIMITED } from "../../src/families/reach.ts";
import { fit, simulate, summarise } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { codes, estimate, expectClean, expectRecovered } from "../support/fits.ts";
import { range } from "../support/simulate.ts";
import { modelsOf, populationOf, sampleOf } from "./populations.ts";
import { TEXTBOOK } from "./textbook.ts";

const families = TEXTBOOK.filter(({ name }) => name === "betaBinomial");

test.each([
  ["normal", "student"],
  ["poisson", "zip"],
  ["graded", "guessing"],
  ["binomial", "betaBinomial"],
])("on %s data, a parameter of %s ends at its bound with no error", async (simpler, family) => {
  const population = { ...populationOf(simpler), people: 600 };
  if (simpler === "graded") Object.assign(population, { items: 15, own: (b1: number) => ({ b1 }) });
  const result = await fit(await sampleOf(population, 1), {
    model: modelsOf({ ...population, family }).free,
    families: family === "betaBinomial" ? families : [],
  });
  expect(result).toMatchObject({ converged: true, identified: true });
  expect([...new Set(codes(result))]).toEqual(["at-bound"]);
  const bounded = result.parameters.filter(
    ({ free, estimate: x, name }) => free && /\|[^b]/.test(name) && (x < 1e-4 || x > 5e3),
  );
  expect(result.parameters.filter(({ free, se }) => free && se === null)).toEqual(bounded);
  expect(result.warnings.map(({ message }) => message.split(" ")[0])).toEqual(bounded.map(({ name }) => name));
});

test("only a parameter that leads to a simpler family is stopped", () => {
  const stopped = [...BUILT_IN].flatMap(([name, family]) =>
    reachOf(family).flatMap(([floor, ceiling], k) =>
      floor > UNLIMITED[0] || ceiling < UNLIMITED[1] ? [[name, k, floor, ceiling]] : [],
    ),
  );
  expect(stopped).toEqual([
    ["negbin", 0, 1e-5, Number.POSITIVE_INFINITY],
    ["student", 1, 0, 1e4],
  ]);
});

test.each([
  ["binomial", "trials: ITEMS = given", (i: number) => 1 + (i % 12)],
  ["poisson", "offset: ITEMS = given", (i: number) => Math.log((1 + (i % 5)) / 3)],
])("%s recovers its parameters with %s", async (family, lines, given) => {
  const { truth, fixed, free } = modelsOf({ ...populationOf(family), lines });
  const data = await simulate({ model: fixed, data: { given: range(500).map(given) }, seed: 1 });
  const result = await fit(data, { model: free });
  expectClean(result);
  expectRecovered(result, truth);
});

test.each<[string, (x: number) => number]>([
  ["normal(0.5, 0.05)", (x) => -(x - 0.5) / 0.05 ** 2],
  ["lognormal(-1, 0.1)", (x) => -(1 + (Math.log(x) + 1) / 0.1 ** 2) / x],
  ["beta(40, 50)", (x) => 39 / x - 49 / (1 - x)],
])("the prior %s gives the posterior mode, and the summary says so", async (prior, slope) => {
  const population = { ...populationOf("zip"), items: 4, people: 200 };
  const data = await sampleOf(population, 1);
  const { free, fixed } = modelsOf(population);
  const withValue = (value: string): string => fixed.replace("y1 | 0.25*zero", `y1 | ${value}*zero`);
  const result = await fit(data, { model: withValue(`prior(${prior})`) });
  const mode = estimate(result, "y1|zero");
  const [below, above] = await Promise.all([-1e-4, 1e-4].map((h) => fit(data, { model: withValue(String(mode + h)) })));
  expect((above.logLik - below.logLik) / 2e-4 / -slope(mode)).toBeCloseTo(1, 3);
  expect(summarise(result)).toContain("Priors are on");
  expect(summarise(await fit(data, { model: free }))).not.toContain("Priors");
});
