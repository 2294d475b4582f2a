import { describe, expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import type { Evaluation } from "../../src/estimation/objective.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { startingValues } from "../../src/estimation/start.ts";
import { withFamilies } from "../../src/families/custom.ts";
import { type Approximation, type FitOptions, fit } from "../../src/index.ts";
import { flagsOf } from "../../src/likelihood/methods.ts";
import { define } from "../../src/model/define.ts";
import { refusal } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, type Row, range, simulate, sum } from "../support/simulate.ts";

/** Evaluates any method at the data's own starting values, or a step away from them. */
async function evaluator(rows: Row[], options: FitOptions) {
  const { model, observations } = define(toTable(rows), options, await withFamilies());
  const problem = await poseProblem(model, observations, "auto", { threads: 1 });
  const start = problem.parameterisation.near(startingValues(model, observations).values);
  return async (approximation: Approximation, step: number[] = []): Promise<Evaluation> => {
    const working = start?.working.map((x, i) => x + (step[i] ?? 0));
    const found = working && (await objectiveOf(problem, approximation).at(working, { tolerance: 1e-19 }));
    if (!found) throw new Error(`${flagsOf(approximation)} failed`);
    return found;
  };
}

function expectSame(a: Evaluation, b: Evaluation): void {
  expect(a.logLik).toBeCloseTo(b.logLik, 8);
  for (const [i, slope] of a.gradient.entries()) expect(slope).toBeCloseTo(b.gradient[i], 7);
}

const mixed = await evaluator(
  simulate(1, 80, (draw, i) => {
    const x = draw.normal();
    const [f, g, h] = range(3).map(() => 0.4 * x + draw.normal());
    return {
      x,
      group: i % 2 ? "b" : "a",
      ...gradedItems(draw, "a", 3, f),
      ...numbered("b", 2, () => draw.nominal([0, 0.8 * g, 1.4 * g])),
      ...numbered("c", 2, () => draw.negbin(Math.exp(0.5 + 0.5 * h))),
      d: i % 7 ? draw.gpcm(0.6 * (f + h)) : null,
    };
  }),
  {
    group: "group",
    model:
      "F =~ a1..a3 + d + b2\nG =~ b1 + b2 + a3\nH =~ c1 + c2 + d\nF ~ x\nc1 ~ x\nnominal: b1 b2\nnegbin: c1 c2\ngpcm: d",
  },
);

const ADAPTIVE: Approximation[] = [
  { method: "aghq", nodes: 2 },
  { method: "aghq", nodes: 5 },
  { method: "aghq", nodes: 3, centre: "mean" },
  { method: "dimwise", nodes: 5, terms: 1 },
  { method: "dimwise", nodes: 4, terms: 2 },
];

describe("with groups, covariates and mixed families", () => {
  test("aghq with 1 node and dimwise of order 0 are Lap1", async () => {
    const lap1 = await mixed({ method: "lap1" });
    expectSame(await mixed({ method: "aghq", nodes: 1 }), lap1);
    expectSame(await mixed({ method: "dimwise", nodes: 5, terms: 0 }), lap1);
  });

  test.each([4, 5])("dimwise of order q is aghq, with %i nodes", async (nodes) => {
    expectSame(await mixed({ method: "dimwise", nodes, terms: 3 }), await mixed({ method: "aghq", nodes }));
  });

  test("the three placements agree once they have enough nodes", async () => {
    const { logLik } = await mixed({ method: "aghq", nodes: 15 });
    expect((await mixed({ method: "aghq", nodes: 11, centre: "mean" })).logLik).toBeCloseTo(logLik, 2);
    expect((await mixed({ method: "ghq", nodes: 31 })).logLik).toBeCloseTo(logLik, 2);
  });

  test.each([...ADAPTIVE, { method: "ghq", nodes: 5 } as const])("%j has its own exact gradient", async (rule) => {
    const { gradient } = await mixed(rule);
    const step = Array.from(gradient, (_, i) => 1e-5 * Math.sin(1 + i));
    const ahead = await mixed(rule, step);
    const behind = await mixed(
      rule,
      step.map((x) => -x),
    );
    expect((ahead.logLik - behind.logLik) / 2 / sum(step.map((x, i) => x * gradient[i]))).toBeCloseTo(1, 6);
  });
});

test("a rule too large for its scores to be kept has the same gradient", async () => {
  const rows = simulate(2, 12, (draw) => {
    const z = draw.normal();
    return { ...normalItems(draw, "a", 2, z), ...normalItems(draw, "b", 2, z), ...normalItems(draw, "c", 6, z) };
  });
  const at = await evaluator(rows, { model: "F =~ a1 + a2\nG =~ b1 + b2\nH =~ c1..c6\nnormal: a1..c6" });
  expectSame(await at({ method: "aghq", nodes: 55 }), await at({ method: "lap1" }));
});

test("all but ghq are exact for normal items", async () => {
  const rows = simulate(3, 50, (draw) => {
    const z = draw.normal();
    return Object.assign({}, ...[..."abc"].map((stem) => normalItems(draw, stem, 2, 0.6 * z + 0.8 * draw.normal())));
  });
  const at = await evaluator(rows, { model: "F =~ a1 + a2 + c1\nG =~ b1 + b2\nH =~ c1 + c2" });
  // A normal integrand is its own Laplace approximation.
  const exact = await at({ method: "lap1" });
  for (const rule of [...ADAPTIVE, { method: "lap2" }, { method: "fla-em" }] as const)
    expectSame(await at(rule), exact);
  expect(Math.abs((await at({ method: "ghq", nodes: 5 })).logLik - exact.logLik)).toBeGreaterThan(0.1);
});

// Table 3 of Bianconcini, Cagnone and Rizopoulos (2017): the probabilities of all response patterns, added up.
test.each<[number, Approximation, number]>([
  [3, { method: "aghq", nodes: 15 }, 1],
  [3, { method: "aghq", nodes: 5 }, 0.9997155],
  [3, { method: "dimwise", nodes: 5, terms: 1 }, 0.9875631],
  [3, { method: "dimwise", nodes: 5, terms: 2 }, 0.998688],
  [3, { method: "lap1" }, 0.9620533],
  [4, { method: "aghq", nodes: 15 }, 1],
  [4, { method: "aghq", nodes: 5 }, 0.99972328],
  [4, { method: "dimwise", nodes: 5, terms: 1 }, 0.98238138],
  [4, { method: "dimwise", nodes: 5, terms: 2 }, 0.99715424],
  [4, { method: "dimwise", nodes: 5, terms: 3 }, 0.99965834],
  [4, { method: "lap1" }, 0.95340396],
])("with %i factors, %j sums to the published %f", async (factors, rule, published) => {
  const text = range(factors).flatMap((f) => [
    `F${f} =~ 1.5*y${2 * f + 1} + 1.5*y${2 * f + 2}`,
    `F${f} ~~ 1*F${f}`,
    ...range(f).map((g) => `F${g} ~~ 0.6*F${f}`),
    `y${2 * f + 1} + y${2 * f + 2} | 1*b1`,
  ]);
  const patterns = range(4 ** factors).map((bits) => numbered("y", 2 * factors, (j) => (bits >> j) & 1));
  const { model, observations } = define(toTable(patterns), { model: text.join("\n") }, await withFamilies());
  const problem = await poseProblem(model, observations, "auto", { threads: 1 });
  const objective = objectiveOf(problem, rule);
  const probabilities: number[] = [];
  for (const person of patterns.keys()) {
    const alone = await objective.at(new Float64Array(), { tolerance: 1e-19, people: Int32Array.of(person) });
    probabilities.push(Math.exp(Number(alone?.logLik)));
  }
  expect(Math.abs(sum(probabilities) - published)).toBeLessThan(0.0005);
});

describe("refusals", () => {
  const rows = simulate(4, 30, (draw) => numbered("y", 24, () => draw.whole(2)));
  const model = (factors: number): string =>
    range(factors)
      .map((f) => `F${f} =~ y${2 * f + 1} + y${2 * f + 2}`)
      .join("\n");

  test.each<[number, FitOptions, RegExp]>([
    [5, { method: "aghq", nodes: 21 }, /4,084,101 nodes.*--method aghq --nodes 7, which needs 16,807 nodes/],
    [12, { method: "aghq" }, /244,140,625 nodes.*--method dimwise --terms 3 --nodes 5, which needs 15,185 nodes/],
    [12, { method: "ghq", nodes: 101 }, /1\.1e\+24 nodes.*--method lap2/],
    [12, { method: "dimwise", terms: 6 }, /too many.*--terms 3/],
    [3, { method: "dimwise", terms: 4 }, /--terms must be a whole number, from 0 to 3/],
    [3, { nodes: 5 }, /--nodes goes with/],
    [3, { method: "aghq", terms: "auto" }, /--terms goes with/],
    [3, { method: "ghq", centre: "mean" }, /--centre goes with/],
    [3, { method: "aghq", centre: "mean", nodes: 2 }, /--nodes must be a whole number, from 3/],
    [3, { method: "auto", nodes: 5 }, /chooses --nodes/],
  ])("%i factors with %j", async (factors, options, message) => {
    expect((await refusal(() => fit(rows, { model: model(factors), ...options }))).message).toMatch(message);
  });
});
