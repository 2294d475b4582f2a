import { expect, test } from "vitest";
import { fit, loadFit, score, scorer } from "../../src/index.ts";
import { refusal, textOf } from "../support/fits.ts";
import { logistic, range, sum } from "../support/simulate.ts";

const grouped = loadFit(textOf("test/fixtures/fit-v1.json"));
const setting = { region: "north", x: 0 };

const normal = await fit(
  { a: [0.5, 1.5, 2.5], b: [1.5, 0.2, 3.1] },
  { model: "F =~ 2*a + 0.5*b; F ~~ 1.5*F; F ~ 0.3*1; a | 1*b + 0.8*scale; b | -1*b + 0.4*scale" },
);

test.each(["mean", "mode", "fla", "ml", "wle"] as const)("%s has its closed form for normal items", async (method) => {
  const prior = method === "ml" || method === "wle" ? 0 : 1 / 1.5;
  const precision = prior + 4 / 0.8 + 0.25 / 0.4;
  const { estimate, sd } = (await scorer(normal, { method })).person({ b: 0.7, a: 3 });
  expect(estimate[0]).toBeCloseTo((prior * 0.3 + (2 * 2) / 0.8 + (0.5 * 1.7) / 0.4) / precision, 6);
  expect(sd[0]).toBeCloseTo(precision ** -0.5, 6);
});

const mixed = await fit(
  { a: [0, 1, 0], n: [0, 1, 2], k: [0, 2, 5], s: [0, 1, 2], time: [0, 1, 0], tries: [3, 4, 5] },
  {
    model: `F =~ 2*a + 0.6*n[1] + 1.5*n[2]; G =~ 0.7*k + 1*s; F ~~ 1*F; G ~~ 1*G; F ~~ 0.5*G
      nominal: n; poisson: k; binomial: s; offset: k = time; trials: s = tries
      a | 1*b1; n | 0.2*b1 + -0.4*b2; k | 0.3*b; s | -0.5*b`,
  },
);
const person = { a: 1, n: 1, k: 0, s: 1, time: 0.4, tries: 6 };

/** The posterior of `person` on a grid, from the families' definitions. */
function expectation(of: (f: number, g: number) => number): number {
  const grid = range(141).map((i) => i / 10 - 7);
  const density = (f: number, g: number): number =>
    ((Math.exp(-(f * f - f * g + g * g) / 1.5) * logistic(2 * f + 1) * Math.exp(0.6 * f + 0.2)) /
      (1 + Math.exp(0.6 * f + 0.2) + Math.exp(1.5 * f - 0.4))) *
    Math.exp(-Math.exp(0.7 * g + 0.7)) *
    logistic(g - 0.5) *
    logistic(0.5 - g) ** 5;
  const integral = (h: typeof of): number => sum(grid.flatMap((f) => grid.map((g) => h(f, g) * density(f, g))));
  return integral(of) / integral(() => 1);
}
const means = [expectation((f) => f), expectation((_, g) => g)];
const sds = [expectation((f) => (f - means[0]) ** 2), expectation((_, g) => (g - means[1]) ** 2)].map(Math.sqrt);

test("posterior means agree with brute force, with a nominal item, an offset and trials", async () => {
  const { estimate, sd } = (await scorer(mixed)).person(person);
  expect(estimate).toEqual(means.map((mean) => expect.closeTo(mean, 4)));
  expect(sd).toEqual(sds.map((value) => expect.closeTo(value, 4)));
});

test("plausible values have the posterior's moments, and follow the seed", async () => {
  const draws = async (seed: number, rows: number): Promise<number[][]> =>
    (await score(mixed, Array(rows).fill(person), { plausible: 4, seed })).people.flatMap((p) => p.plausible ?? []);
  const values = await draws(5, 1000);
  expect(values).toHaveLength(4000);
  for (const k of [0, 1]) {
    const standard = values.map((z) => (z[k] - means[k]) / sds[k]);
    expect(Math.abs(sum(standard) / 4000)).toBeLessThan(3.5 / Math.sqrt(4000));
    expect(Math.abs(sum(standard.map((z) => z * z)) / 4000 - 1)).toBeLessThan(3.5 * Math.sqrt(2 / 4000));
  }
  expect(await draws(5, 2)).toEqual(values.slice(0, 8));
  expect(await draws(6, 2)).not.toEqual(values.slice(0, 8));
  expect((await scorer(mixed, { plausible: 4, seed: 5 })).person(person, 1).plausible).toEqual(values.slice(4, 8));
});

test("the weighted likelihood estimate of a binomial item adds a half to each count", async () => {
  const { estimate, sd, flag } = (await scorer(mixed, { method: "wle" })).person({ s: 0, tries: 6 });
  const p = 0.5 / 7;
  expect(estimate).toEqual([null, expect.closeTo(Math.log(p / (1 - p)) + 0.5, 4)]);
  expect(sd).toEqual([null, expect.closeTo((7 * p * (1 - p)) ** -0.5, 4)]);
  expect(flag).toBe("not-finite");
});

test("a second-order factor has a posterior mean, but no likelihood estimate", async () => {
  const model = `A =~ 1*a; B =~ 1*b; G =~ 1*A + 1*B; A ~~ 1*A; B ~~ 1*B; G ~~ 1*G
    a | 0*b + 1*scale; b | 0*b + 1*scale`;
  const second = await fit({ a: [0.5, 1.5], b: [1.5, 0.2] }, { model });
  expect((await scorer(second)).person({ a: 1, b: 2 }).estimate[2]).toBeCloseTo(3 / 4, 6);
  for (const method of ["ml", "wle"] as const)
    expect((await scorer(second, { method })).person({ a: 1, b: 2 }).estimate).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(2, 6),
      null,
    ]);
});

test("an absent column is a missing response, with a warning", async () => {
  const subset = await score(grouped, [{ ...setting, c: 1, a: 2 }]);
  const full = await score(grouped, [{ a: 2, b: "NA", c: 1, y: -99, ...setting }]);
  expect(subset.people).toEqual(full.people);
  expect(subset.warnings).toEqual([{ code: "items-absent", message: expect.stringContaining("b and y") }]);
  expect(full.warnings).toEqual([]);
});

test("no response gives the prior, and no covariate gives no score", async () => {
  expect((await scorer(normal, { method: "ml" })).person({})).toEqual({
    estimate: [expect.closeTo(0.3, 9)],
    sd: [expect.closeTo(Math.sqrt(1.5), 9)],
    flag: "no-response",
  });
  expect((await scorer(grouped)).person({ a: 1, region: "north", x: null })).toEqual({
    estimate: [null],
    sd: [null],
    flag: "missing-covariate",
  });
});

test("a fit that did not converge is doubtful", async () => {
  const { warnings } = await score({ ...normal, converged: false }, [{ a: 1, b: 1 }]);
  expect(warnings.map(({ code }) => code)).toEqual(["doubtful-fit"]);
});

test.each([
  [{ ...setting, a: 3 }, /column "a": the fit never saw the category "3"/],
  [{ a: 1, x: 0, region: "west" }, /never saw the group "west"/],
  [{ a: 1, x: 0 }, /no column "region"/],
  [{ ...setting, A: 1, b: 1 }, /Did you mean "a"/],
  [{ ...setting, q: 1 }, /no column/],
])("%j is refused", async (row, cause) => {
  const scoring = await scorer(grouped);
  expect((await refusal(() => score(grouped, [row]))).message).toMatch(cause);
  expect((await refusal(() => scoring.person(row))).message).toMatch(cause);
});

test("a stray code among new measurements is pointed out, unless it is declared", async () => {
  const rows = Array.from({ length: 40 }, (_, r) => ({ a: r === 7 ? -99 : Math.sin(r), b: Math.cos(r) }));
  const codes = async (options) => (await score(normal, rows, options)).warnings.map(({ code }) => code);
  expect(await codes({})).toEqual(["stray-code"]);
  expect(await codes({ missing: [-99] })).toEqual([]);
});
