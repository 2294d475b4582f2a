import { describe, expect, test } from "vitest";
import { chiSquareTail } from "../../src/comparison/chi-square.ts";
import { type Comparison, compare } from "../../src/comparison/compare.ts";
import { type FitOptions, fit } from "../../src/fit.ts";
import { summariseComparison } from "../../src/report/comparison.ts";
import { codes, columns, graded, LSAT7, poisson, sample } from "./samples.ts";

const data = sample(1, 400, (random, i) => {
  const [z, u, v] = [random.normal(), random.normal(), random.normal()];
  return {
    ...columns(8, (j) => z + (j <= 3 ? 0.5 * u : 0) + (j >= 7 ? 0.5 * v : 0) + random.normal()),
    rating: graded(random, z, [1, -1]),
    count: poisson(random, Math.exp(0.5 * z + 0.5 * random.normal())),
    x: random.normal(),
    g: i % 2 ? "b" : "a",
    w: 1 + (i % 3),
    school: i % 40,
  };
});
const ONE = "F =~ y1..y8";
const U = `${ONE}\nU =~ 1*y1 + 1*y2 + 1*y3`;

const fits = (...models: (string | FitOptions)[]) =>
  Promise.all(models.map((model) => fit(data, typeof model === "string" ? { model, se: "none" } : model)));
const between = async (...models: (string | FitOptions)[]): Promise<Comparison> => compare(await fits(...models));

test("a regular test, whatever the order of the fits and the factor's name", async () => {
  const free = await fit(LSAT7, { frequency: "count" });
  const rasch = await fit(LSAT7, { frequency: "count", model: "Ability =~ 1*item1..item5" });
  const result = await compare([free, rasch], { names: ["2PL", "Rasch"] });
  const statistic = 2 * (free.logLik - rasch.logLik);
  expect(result.tests).toMatchObject([
    { smaller: "Rasch", statistic, df: 4, p: chiSquareTail(statistic, 4), boundary: [] },
  ]);
  expect(result.fits.map(({ aic }) => aic)).toEqual([rasch.aic, free.aic]);
  expect(result.warnings).toEqual([]);
  expect(summariseComparison(result)).toContain("Lowest AIC: 2PL. Lowest BIC: Rasch.");
});

describe("boundaries", () => {
  test.each([
    ["a factor that is left out", ONE, `${U}\northogonal: U`, [0, 1]],
    ["a variance fixed at zero", `${U}\nU ~~ 0*U`, `${U}\northogonal: U`, [0, 1]],
    ["tied loadings", ONE, `${ONE}\nR =~ r*y7 + r*y8\northogonal: R`, [0, 1]],
    ["a covariance that goes with the variance", "F =~ 1*y1..y8", "F =~ 1*y1..y8\nU =~ 1*y1..y3", [1, 2]],
    ["a factor cut in two", ONE, "A =~ y1..y3\nB =~ y4..y8", [0, 1]],
    ["overdispersion", `${ONE} + count\npoisson: count`, `${ONE} + count\nnegbin: count`, [0, 1]],
  ])("%s", async (_, smaller, larger, dfs) => {
    const result = await between(smaller, larger);
    const [{ statistic, p, mixture }] = result.tests;
    expect(mixture).toEqual(dfs.map((df) => ({ df, weight: 0.5 })));
    expect(p).toBe((chiSquareTail(statistic, dfs[0]) + chiSquareTail(statistic, dfs[1])) / 2);
    expect(result.warnings).toEqual([]);
    expect(summariseComparison(result)).toContain("on a boundary");
  });

  test("several at once, and a factor with free loadings, come with a warning", async () => {
    const several = await between(ONE, `${U}\nR =~ r*y7 + r*y8\northogonal: U R`);
    expect(several.tests[0].mixture.map(({ weight }) => weight)).toEqual([0.25, 0.5, 0.25]);
    expect(codes(several)).toEqual(["several-boundaries"]);
    expect(codes(await between(ONE, `${ONE}\nU =~ y1..y3\northogonal: U`))).toEqual(["irregular-test"]);
  });

  test("groups and covariates are regular", async () => {
    for (const larger of [{ model: ONE, group: "g" }, `${ONE}\nF ~ x`]) {
      const { tests, warnings } = await between(ONE, larger);
      expect([tests[0].mixture.length, warnings]).toEqual([1, []]);
    }
  });
});

test.each([
  ["the same number", `${ONE}\nF ~ x`, `${ONE}\ny1 ~ x`],
  ["the covariate x", `${ONE}\nF ~ x`, `${ONE}\ny1 + y2 ~ w`],
  ["the loading A=~y4", "A =~ y1..y4\nB =~ y5..y8", "A =~ y1..y3\nB =~ y4..y8\nA ~ x"],
  ["graded in one and gpcm", `${ONE} + 1*rating\nF ~~ 1*F`, `${ONE} + rating\ngpcm: rating`],
])("models that are not nested get no p-value: %s", async (why, smaller, larger) => {
  const { tests, warnings } = await between(smaller, larger);
  expect(tests[0].p).toBeNull();
  expect(warnings).toMatchObject([{ code: "not-nested", message: expect.stringContaining(why) }]);
});

test.each([
  ["weighted", { weights: "w" }],
  ["clustered", { cluster: "school" }],
  ["not-converged", { maxIterations: 1 }],
  ["priors", { model: "F =~ prior(normal(1, 1))*y1 + y2..y8" }],
])("it warns of a fit that is %s", async (code, options) => {
  expect(codes(await between({ ...options, model: "F =~ 1*y1..y8" }, { model: ONE, ...options }))).toContain(code);
});

test("it refuses likelihoods that cannot be compared", async () => {
  const [one] = await fits(ONE);
  const against = async (rows: typeof data): Promise<Comparison> => compare([one, await fit(rows, { model: ONE })]);
  await expect(compare([one])).rejects.toThrow("two fits or more");
  await expect(against(data.slice(1))).rejects.toThrow("400 and 399 people");
  await expect(against(data.with(0, { ...data[0], y1: 0 }))).rejects.toThrow("responses or weights differ");
  await expect(between(ONE, "F =~ y1..y7")).rejects.toThrow('only one has the item "y8"');
  await expect(between(ONE, { model: ONE, method: "lap1" })).rejects.toThrow("lap2 and lap1");
  await expect(compare([5, 7].map((nodes) => ({ ...one, nodes })))).rejects.toThrow("(nodes 7)");
  await expect(between(`${ONE} + rating`, `${ONE} + rating\nnormal: rating`)).rejects.toThrow("a density");
});
