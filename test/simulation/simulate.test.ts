import { expect, test } from "vitest";
import { type Cell, fit, loadFit, readCsv, type SimulateOptions, score, simulate } from "../../src/index.ts";
import { simulation } from "../../src/simulation/simulate.ts";
import { latentfit } from "../support/command.ts";
import { expectClean, expectRecovered, refusal, textOf } from "../support/fits.ts";
import { logistic, normalItems, simulate as rowsOf, sum } from "../support/simulate.ts";

const grouped = loadFit(textOf("test/fixtures/fit-v1.json"));
const SMALL = "F =~ 1*a + 1*b; F ~~ 1*F; a | 1*b1 + -1*b2; b | 0*b + 1*scale";

/** The mean lies within 3.5 of its standard errors of `expected`. */
function expectMean(cells: Cell[], expected: number): void {
  const values = cells.map(Number);
  const mean = sum(values) / values.length;
  const error = Math.sqrt(sum(values.map((value) => (value - mean) ** 2))) / values.length;
  expect(Math.abs(mean - expected) / error).toBeLessThan(3.5);
}

test("a fit recovers the model, with groups, a covariate and missing responses", async () => {
  const model = `F =~ 1.4*a + 1*b + 0.8*y + 0.5*k; F ~~ c(1, 1.5)*F; F ~ c(0, 0.4)*1; F ~ 0.5*x; gpcm: b; poisson: k
    a | 1*b1 + -1*b2; b | 0.5*b1 + -0.3*b2; y | 2*b + 0.5*scale; k | 1*b`;
  const data = await simulate({ model, groups: { A: 1200, B: 800 }, missingRate: 0.1, seed: 4 });
  expectMean(
    data.a.map((cell) => cell === null),
    0.1,
  );
  expect(data.group.filter((group) => group === "B")).toHaveLength(800);
  const found = await fit(data, { model: "F =~ a + b + y + k; F ~ x; gpcm: b; poisson: k", group: "group" });
  expectClean(found);
  const items = { "F=~a": 1.4, "F=~b": 1, "F=~y": 0.8, "F=~k": 0.5, "a|b2": -1, "b|b2": -0.3, "y|scale": 0.5 };
  expectRecovered(found, { ...items, "k|b": 1, "F~1": 0.4, "F~~F": 1.5, "F~x": 0.5 }, "B");
});

test("offsets and trials come from the data", async () => {
  const model = `F =~ 0.5*k + 0*s; F ~~ 1*F; poisson: k; binomial: s; offset: k = time; trials: s = tries
    k | 1*b; s | 0.4*b`;
  const data = await simulate({ model, data: readCsv(`time;tries\n${"0,5;7\n".repeat(4000)}`) });
  expect([data.time[0], data.tries[0]]).toEqual([0.5, 7]);
  expectMean(data.k, Math.exp(1.5 + 0.125));
  expectMean(data.s, 7 * logistic(0.4));
});

test("a family with no sampler is drawn from its density, and scored from a fit alone", async () => {
  const families = [
    { name: "exponential", response: "positive" as const, parameters: {}, logDensity: "-eta - y*exp(-eta)" },
  ];
  const model = "F =~ 0.5*t; F ~~ 1*F; exponential: t; t | 0.2*b";
  const data = await simulate({ model, families, n: 1000 });
  expectMean(data.t, Math.exp(0.2 + 0.125));
  const { people } = await score(await fit(data, { model, families }), { t: [3] }, { method: "ml" });
  expect(people[0].estimate[0]).toBeCloseTo((Math.log(3) - 0.2) / 0.5, 5);
});

test("a rotated fit's true values and scores are of the same factors", async () => {
  const rows = rowsOf(8, 400, (draw) => {
    const z = draw.normal();
    return { ...normalItems(draw, "a", 4, z), ...normalItems(draw, "b", 4, 0.6 * z + 0.8 * draw.normal()) };
  });
  const found = await fit(rows, { factors: 2 });
  const data = await simulate({ fit: found, n: 2000, latents: true });
  const { people } = await score(found, data);
  expectMean(
    people.map((_, r) => Number(data.F1_true[r]) * Number(data.F2_true[r])),
    found.rotation.correlations[0].estimate,
  );
  for (const [k, truth] of [data.F1_true, data.F2_true].entries())
    expectMean(
      people.map(({ estimate, sd }, r) => ((Number(truth[r]) - estimate[k]) / sd[k]) ** 2),
      1,
    );
});

test("the seed fixes the data, whatever their size, in the command too", async () => {
  const data = await simulate({ model: SMALL, n: 5, seed: 9 });
  expect((await simulate({ model: SMALL, n: 50, seed: 9 })).b.slice(0, 5)).toEqual(data.b);
  expect((await simulate({ model: SMALL, n: 5, seed: 10 })).b).not.toEqual(data.b);
  const { stdout } = latentfit(["simulate", "--model", "-", "-n", "5", "--seed", "9"], SMALL);
  expect(stdout).toBe(`a,b\n${data.a.map((a, r) => `${a},${data.b[r]}\n`).join("")}`);
});

test("a fit gives its groups' shares, and warns of drawn covariates", async () => {
  expect((await simulate({ fit: grouped, n: 4 })).region).toEqual(["north", "north", "south", "south"]);
  const { rowCount, warnings } = await simulation({ fit: grouped });
  expect([rowCount, ...warnings.map(({ code }) => code)]).toEqual([600, "covariates-drawn"]);
});

test.each<[SimulateOptions, RegExp]>([
  [{ model: "F =~ a + 1*b; F ~~ 1*F; a | 0*b1; b | 0*b1" }, /F=~a has none/],
  [{ model: SMALL, fit: grouped }, /not both/],
  [{ model: SMALL, n: 3, groups: { A: 3 } }, /only one/],
  [{ model: SMALL, missingRate: 1 }, /--missing-rate/],
  [{ model: `${SMALL}; F ~ 0*1`, groups: { A: 1, B: 1 }, group: "a" }, /two columns/],
  [{ fit: grouped, groups: { west: 3 } }, /no group "west"/],
  [{ fit: grouped, data: [{ region: "north", x: -99 }] }, /row 1, column "x": this value is missing/],
])("refusal %# says why", async (options, cause) => {
  expect((await refusal(() => simulate(options))).message).toMatch(cause);
});
