import { expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { climbByEm } from "../../src/estimation/em.ts";
import { climb } from "../../src/estimation/optimiser.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { startingValues } from "../../src/estimation/start.ts";
import { withFamilies } from "../../src/families/custom.ts";
import { type FitOptions, fit } from "../../src/index.ts";
import { define } from "../../src/model/define.ts";
import { codes, expectClean, expectSameFit } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, type Row, simulate } from "../support/simulate.ts";

const rows: Row[] = simulate(5, 400, (draw, i) => {
  const x = draw.normal();
  const f = 0.4 * (i % 2) + 0.5 * x + draw.normal();
  const g = 0.5 * f + 0.8 * draw.normal();
  return {
    x,
    group: i % 2 ? "b" : "a",
    ...gradedItems(draw, "a", 5, f),
    ...gradedItems(draw, "b", 4, g),
    ...numbered("n", 2, () => draw.nominal([0, 0.6 * f, 1.1 * f])),
    ...numbered("c", 2, () => draw.negbin(Math.exp(1 + 0.5 * g))),
    ...normalItems(draw, "t", 2, g),
  };
});

const MODELS: [string, FitOptions][] = [
  ["a cross-loading", { model: "F =~ a1..a5 + b1\nG =~ b1..b4" }],
  ["groups and covariates", { model: "F =~ a1..a5\nF ~ x\na2 ~ x", group: "group" }],
  ["mixed families and a path", { model: "F =~ a1..a3 + n1 + n2\nG =~ c1..t2\nG ~ F\nnominal: n1 n2\nnegbin: c1 c2" }],
];

// `fit` would finish a short climb with Newton's steps, so the climb is tested without it.
test.each(MODELS)("EM alone reaches Lap1's maximum, with %s", async (_, options) => {
  const { model, observations } = define(toTable(rows), options, await withFamilies());
  const problem = await poseProblem(model, observations, "auto", { threads: 1 });
  const start = problem.parameterisation.near(startingValues(model, observations).values);
  if (!start) throw new Error("the start is impossible");
  const em = await climbByEm(objectiveOf(problem, { method: "fla-em" }), start, { maxIterations: 100 });
  const bfgs = await climb(objectiveOf(problem, { method: "lap1" }), start, { maxIterations: 100 });
  expect([em?.ended, bfgs?.ended]).toEqual(["converged", "converged"]);
  expect(em?.at.logLik).toBeCloseTo(Number(bfgs?.at.logLik), 6);
  for (const [i, value] of bfgs?.at.point.working.entries() ?? [])
    expect(em?.at.point.working[i]).toBeCloseTo(value, 3);
});

test("fla-em reports Lap1's log-likelihood and errors", async () => {
  const [, options] = MODELS[1];
  const em = await fit(rows, { ...options, method: "fla-em" });
  expectClean(em);
  expect(em.method).toBe("fla-em");
  expectSameFit(em, await fit(rows, { ...options, method: "lap1" }));
});

test("fla-em says so when it runs out of cycles", async () => {
  expect(codes(await fit(rows, { ...MODELS[0][1], method: "fla-em", maxIterations: 1 }))).toEqual(["not-converged"]);
});
