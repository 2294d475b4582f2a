import { describe, expect, test } from "vitest";
import { type Fit, fit, summarise } from "../../src/index.ts";
import { latentfit } from "../support/command.ts";
import { codes, lsat7, named } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, range, simulate } from "../support/simulate.ts";

const LSAT = { frequency: "count" };

/** Each predicted shift is within 0.1 standard errors, or a quarter, of the refit's. */
function expectPredicted({ check, parameters, nFree }: Fit, refit: Fit): void {
  expect(check?.shifts).toHaveLength(nFree);
  for (const { name: full, shift } of check?.shifts ?? []) {
    const [name, group] = full.split("@");
    const [before, after] = [parameters, refit.parameters].map((entries) => named(entries, name, group));
    const real = (after.estimate - before.estimate) / Number(before.se);
    expect(Math.abs(shift - real), full).toBeLessThan(Math.max(0.1, Math.abs(real) / 4));
  }
}

test("Lap1 is rejected on five binary items, and the flags that it names are accepted", async () => {
  const first = await fit(lsat7(), { ...LSAT, method: "lap1", check: true });
  const { check } = first;
  expect(check).toMatchObject({ adequate: false, flags: "--method aghq --nodes 5" });
  expect(first.warnings).toEqual([{ code: "inaccurate", message: check?.verdict }]);
  expectPredicted(first, await fit(lsat7(), { ...LSAT, ...check?.reference }));
  const there = await fit(lsat7(), { ...LSAT, ...check?.reference, start: first, maxIterations: 0 });
  expect(check?.logLikChange).toBeCloseTo(there.logLik - first.logLik, 6);
  const next = await fit(lsat7(), { ...LSAT, ...check?.recommended, check: true });
  expect(next.check?.adequate).toBe(true);
  expect(codes(next)).toEqual([]);
});

test.each([
  ["lap1", false],
  ["lap2", true],
] as const)("the shifts of %s are a refit's, with groups and a covariate", async (method, adequate) => {
  const rows = simulate(11, 500, (draw, i) => {
    const x = draw.normal();
    const f = 0.4 * (i % 2) + 0.4 * x + draw.normal();
    const g = 0.5 * f + 0.8 * draw.normal();
    return { x, group: i % 2 ? "b" : "a", ...gradedItems(draw, "a", 4, f), ...gradedItems(draw, "b", 4, g) };
  });
  const options = { model: "F =~ a1..a4\nG =~ b1..b4\nF ~ x", group: "group" };
  const first = await fit(rows, { ...options, method, check: true });
  expect(first.check?.adequate).toBe(adequate);
  expectPredicted(first, await fit(rows, { ...options, ...first.check?.reference, start: first, se: "none" }));
});

test("normal items have normal posteriors, and nothing moves", async () => {
  const rows = simulate(12, 100, (draw) => {
    const f = draw.normal();
    return { ...normalItems(draw, "a", 3, f), ...normalItems(draw, "b", 3, 0.5 * f + draw.normal()) };
  });
  const { check } = await fit(rows, { model: "F =~ a1..a3\nG =~ b1..b3", method: "lap1", check: true });
  expect(check).toMatchObject({
    adequate: true,
    logLikChange: expect.closeTo(0, 8),
    skewness: { max: expect.closeTo(0, 8) },
    kurtosis: { mean: expect.closeTo(8, 8), normal: 8 },
  });
  for (const { shift } of check?.shifts ?? []) expect(shift).toBeCloseTo(0, 3);
});

test("Mardia's measures are those of a posterior summed on a grid", async () => {
  const model = "F =~ 1*y\nF ~~ 1*F\npoisson: y\ny | 0*b";
  const { check } = await fit([{ y: 0 }, { y: 3 }], { model, check: true });
  const shapes = [0, 3].map((y) => {
    const grid = range(2001).map((k) => k / 100 - 10);
    const total = (f: (z: number) => number): number =>
      grid.reduce((sum, z) => sum + f(z) * Math.exp(y * z - Math.exp(z) - (z * z) / 2), 0);
    const mean = total((z) => z) / total(() => 1);
    const [m2, m3, m4] = [2, 3, 4].map((power) => total((z) => (z - mean) ** power) / total(() => 1));
    return { skewness: m3 ** 2 / m2 ** 3, kurtosis: m4 / m2 ** 2 };
  });
  for (const key of ["skewness", "kurtosis"] as const)
    expect(check?.[key]?.mean).toBeCloseTo((shapes[0][key] + shapes[1][key]) / 2, 4);
  expect(check).toMatchObject({ adequate: null, verdict: expect.stringContaining("no free parameter") });
});

test("a check is declined where nothing is more accurate, or the fit did not converge", async () => {
  const finest = await fit(lsat7(), { ...LSAT, method: "aghq", nodes: 201, check: true });
  expect(finest.check).toMatchObject({ adequate: null, shifts: [] });
  expect(codes(finest)).toEqual(["not-checked"]);
  const stopped = await fit(lsat7(), { ...LSAT, maxIterations: 1, check: true });
  expect(stopped.check).toMatchObject({ adequate: null, verdict: expect.stringContaining("did not converge") });
  expect(codes(stopped)).toEqual(["not-converged"]);
});

test("the command ends with the verdict, in one sentence and once", () => {
  const args = ["fit", "examples/lsat7.csv", "--frequency", "count", "--method", "lap1", "--check"];
  const { check } = JSON.parse(latentfit([...args, "--json"]).stdout);
  expect(check.verdict).toMatch(/^No, (?!.*\. ).* --method aghq --nodes 5\.$/);
  const { status, stdout } = latentfit(args);
  expect(status).toBe(0);
  expect(stdout.replace(/\s+/g, " ").split(check.verdict)).toEqual([expect.stringContaining("Warning:"), " "]);
});

describe("the method auto", () => {
  test("keeps Lap2 where that is good enough", async () => {
    const rows = simulate(13, 300, (draw) => gradedItems(draw, "y", 6, draw.normal()));
    const result = await fit(rows, { method: "auto" });
    expect(result).toMatchObject({ method: "lap2", check: { adequate: true }, warnings: [] });
    expect(result.tried).toBeUndefined();
  });

  test("refits where it is not", async () => {
    const result = await fit(lsat7(), { ...LSAT, method: "auto" });
    expect(result).toMatchObject({ method: "aghq", tried: [{ method: "lap2" }], check: { adequate: true } });
    expect(summarise(result)).toContain("Fitted first: second-order Laplace");
    const exact = await fit(lsat7(), { ...LSAT, method: "aghq", nodes: 41 });
    for (const { name, estimate, se } of exact.parameters.filter(({ free }) => free))
      expect(Math.abs(named(result.parameters, name).estimate - estimate) / Number(se), name).toBeLessThan(0.25);
  });

  test("is named where Lap2 fails with two binary items a factor, and mends that", async () => {
    const rows = simulate(5, 300, (draw) => {
      const f = draw.normal();
      const g = 0.6 * f + 0.8 * draw.normal();
      return {
        ...numbered("a", 2, () => draw.graded(2 * f, [0.5])),
        ...numbered("b", 2, () => draw.graded(2 * g, [-0.5])),
      };
    });
    const model = "F =~ a1 + a2\nG =~ b1 + b2";
    const failed = await fit(rows, { model });
    expect(failed.converged).toBe(false);
    expect(failed.warnings[0].message).toContain("--method auto");
    expect(await fit(rows, { model, method: "auto" })).toMatchObject({
      method: "aghq",
      converged: true,
      check: { adequate: true },
      warnings: [],
    });
  });
});
