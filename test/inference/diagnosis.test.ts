import { expect, test } from "vitest";
import { type Fit, fit, summarise } from "../../src/index.ts";
import { codes, expectClean, named } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, simulate } from "../support/simulate.ts";

const rows = simulate(51, 400, (draw) => {
  const [z, x] = [draw.normal(), draw.normal()];
  return { ...gradedItems(draw, "y", 4, z), ...normalItems(draw, "t", 2, draw.normal()), x, twice: 2 * x };
});

function warning(result: Fit, code: string): string {
  expect(codes(result)).toContain(code);
  expect(summarise(result)).not.toMatch(/NaN|undefined|Infinity/);
  return result.warnings.find((entry) => entry.code === code).message;
}

const withoutError = (result: Fit): string[] =>
  result.parameters.filter(({ free, se }) => free && se === null).map(({ name }) => name);

test.each([
  ["F =~ y1..y4; F ~~ NA*F", "F has no scale", ["F=~y1", "F=~y2", "F=~y3", "F=~y4", "F~~F"]],
  ["F =~ t1 + t2", "F has only 2 indicators", ["F=~t1", "F=~t2", "t1|scale", "t2|scale"]],
  ["F =~ y1..y3; F ~ NA*1", "F has no origin", ["y1|b1", "y1|b2", "y2|b1", "y2|b2", "y3|b1", "y3|b2", "F~1"]],
  ["F =~ y1..y4; F ~ x + twice", "Remove a covariate", ["F~x", "F~twice"]],
])("%s is not identified, and only the parameters concerned lose their errors", async (model, advice, concerned) => {
  const result = await fit(rows, { model });
  const message = warning(result, "not-identified");
  expect(result.identified).toBe(false);
  for (const part of [advice, "1 more constraint", ...concerned]) expect(message).toContain(part);
  expect(withoutError(result)).toEqual(concerned);
});

test("what an unidentified model does determine keeps its right error", async () => {
  const loose = await fit(rows, { model: "F =~ y1..y4; F ~~ NA*F" });
  const sound = await fit(rows, { model: "F =~ y1..y4" });
  expect(named(loose.parameters, "y1|b1").se).toBeCloseTo(named(sound.parameters, "y1|b1").se, 3);
  expect(named(loose.irt, "y1|difficulty1").se).toBeNull();
});

test("a copied item's loading runs away, and a prior holds it", async () => {
  const copied = rows.map((row) => ({ ...row, copy: row.y1 }));
  const result = await fit(copied, { model: "F =~ y1..y4 + copy" });
  expect(warning(result, "runaway-loading")).toMatch(/F=~y1.*F=~copy/);
  expect(warning(result, "duplicated-items")).toContain("y1 with copy");
  expect(result.converged).toBe(false);
  expect([...result.parameters, ...result.standardised, ...result.irt].filter(({ se }) => se !== null)).toEqual([]);
  const prior = "prior(normal(1, 0.3))";
  expectClean(await fit(copied, { model: `F =~ y2..y4 + ${prior}*y1 + ${prior}*copy` }), ["duplicated-items"]);
});

// In these data t1 and t2 share noise with opposite signs, and so do t3 and t4.
const opposed = simulate(52, 400, (draw) => {
  const [z, u, v] = [draw.normal(), draw.normal(), draw.normal()];
  const noise = [u, -u, v, -v];
  return { ...numbered("t", 4, (j) => z + 0.5 * noise[j] + 0.6 * draw.normal()), exact: z + 0.1 * draw.normal() };
});

test.each([
  ["F =~ t1..t4; R =~ 1*t1 + 1*t2; orthogonal: R", "variance-at-zero", "R~~R", 0],
  ["F =~ t1 + t2 + exact", "variance-at-zero", "exact|scale", 0],
  ["F =~ t1 + t2; G =~ t3 + t4", "correlation-at-one", "F~~G", 1],
])("%s ends on a bound, and says so", async (model, code, name, bound) => {
  const result = await fit(opposed, { model });
  expect(warning(result, code)).toContain(name);
  expect(codes(result)).toEqual([code]);
  expect(result).toMatchObject({ converged: true, identified: true });
  expect(named(result.parameters, name).estimate).toBeCloseTo(bound, 3);
  expect(withoutError(result)).toEqual([name]);
  expect(result.correlations.filter(({ se }) => se !== null)).toEqual([]);
});

test("counts with no overdispersion are sent to poisson", async () => {
  const even = rows.map((row, i) => ({ ...row, k: 3 + (i % 2) + Number(row.y1) }));
  const result = await fit(even, { model: "F =~ y2..y4 + k; negbin: k" });
  expect(warning(result, "variance-at-zero")).toContain("poisson would do");
  expect(withoutError(result)).toEqual(["k|scale"]);
});

test("a fit that is cut short says so, and has no errors", async () => {
  const result = await fit(rows, { model: "F =~ y1..y4", maxIterations: 1 });
  expect(warning(result, "not-converged")).toContain("--max-iterations");
  expect(result.converged).toBe(false);
  expect(withoutError(result)).toHaveLength(result.nFree);
});

test("two factors over the items of one have a correlation either clear of one or named as at one", async () => {
  let atOne = 0;
  for (let seed = 0; seed < 8; seed++) {
    const data = simulate(seed, 300, (draw) => gradedItems(draw, "y", 6, draw.normal()));
    const result = await fit(data, { model: "F =~ y1..y3; G =~ y4..y6" });
    const bound = named(result.parameters, "F~~G").estimate > 0.9999;
    expect(codes(result), `seed ${seed}`).toEqual(bound ? ["correlation-at-one"] : []);
    atOne += Number(bound);
  }
  expect(atOne).toBeGreaterThan(0);
});
