import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { study } from "../../src/index.ts";
import { pathOf, textOf } from "../support/fits.ts";

async function truthOf(population, model, size = {}) {
  const design = { name: "d", population: "p", model: "m", ...("groups" in size ? size : { n: 100 }) };
  const { cells, warnings } = await study(
    { populations: { p: population }, models: { m: model }, designs: [design] },
    { summaryOnly: true },
  );
  return { values: Object.fromEntries(cells[0].parameters.map((p) => [p.name, p.true])), warnings };
}

async function expectTruth(population, model, expected, size?) {
  const { values, warnings } = await truthOf(population, model, size);
  expect(warnings).toEqual([]);
  for (const [name, value] of Object.entries<number>(expected)) expect(values[name], name).toBeCloseTo(value, 6);
}

const ITEMS = "F =~ 2*a + 1*b + 0.5*y; a | 1*b1 + -1*b2; b | 0*b1; y | 3*b + 0.4*scale";
const GROUPS = `${ITEMS}; F ~ c(-1, 0.5)*1; F ~~ c(4, 9)*F`;
const groups = { groups: { A: 100, B: 100 } };

test("the reference group gives the scale", async () => {
  await expectTruth(
    GROUPS,
    "F =~ a + b + y",
    { "F=~a": 4, "a|b1": -1, "a|b2": -3, "y|b": 2.5, "y|scale": 0.4, "F~1@B": 0.75, "F~~F@B": 2.25 },
    groups,
  );
  await expectTruth(
    GROUPS,
    { model: "F =~ a + b + y", reference: "B" },
    { "F=~a": 6, "a|b1": 2, "F~1@A": -0.5, "F~~F@A": 4 / 9 },
    groups,
  );
  await expectTruth(
    GROUPS,
    { model: "F =~ a + b + y", invariance: "configural" },
    { "F=~a@A": 4, "F=~a@B": 6, "b|b1@A": -1, "b|b1@B": 0.5 },
    groups,
  );
});

test("a marker gives the scale and the sign", async () => {
  const population = `${ITEMS}; F ~~ 1*F; F ~ 0.3*x`;
  await expectTruth(population, "G =~ 1*a + b + y; G ~ x", { "G=~b": 0.5, "G~~G": 4, "G~x": 0.6 });
  await expectTruth(population, "F =~ -1*a + b + y; F ~ x", { "F=~b": -0.5, "F~~F": 4, "F~x": -0.6 });
});

const TWO =
  "F =~ 1*a + 2*b + 1*c; G =~ -1*d + -2*e + 0.5*f; F ~~ 1*F + 0.6*G; G ~~ 1*G; graded: a b c d e f; a + b + c + d + e + f | 0*b1";

test("a factor whose loadings sum to a negative number is turned round", async () => {
  await expectTruth(TWO, "F =~ a..c; G =~ d..f", { "G=~e": 2, "G=~f": -0.5, "F~~G": -0.6 });
});

test("a covariance becomes a path", async () => {
  await expectTruth(TWO, "F =~ a..c; G =~ d..f; G ~ F", { "G=~e": 1.6, "G~F": -0.75 });
});

test("an exploratory model has the echelon form", async () => {
  await expectTruth(TWO, { factors: 2 }, { "F1=~a": 1, "F2=~b": 0, "F1=~e": -1.2, "F2=~e": 1.6, "F2=~f": -0.4 });
});

test("each category of a nominal item has its own predictor", async () => {
  await expectTruth(
    "F =~ 1*a + 1*b + 1*n[1] + 2*n[2]; nominal: n; n | 0*b1 + 0.5*b2; a + b | 0*b1; F ~ 0.5*1; F ~~ 1*F",
    "F =~ a + b + n; nominal: n",
    { "n|b1": 0.5, "n|b2": 1.5, "F=~n[2]": 2 },
  );
});

test("a model that cannot reproduce the population says so", async () => {
  const { values, warnings } = await truthOf(TWO, "F =~ a..f");
  expect(warnings).toMatchObject([{ code: "misspecified" }]);
  expect(values).toMatchObject({ "F=~b": 2, "F=~d": null });
  const otherFamily = await truthOf(`${ITEMS}; F ~~ 1*F`, "F =~ a + b + y; probit: a");
  expect(otherFamily.warnings).toMatchObject([{ code: "misspecified" }]);
});

test.each(readdirSync(pathOf("examples/studies")))("every model of %s reproduces its population", async (name) => {
  const { cells, warnings } = await study(textOf(`examples/studies/${name}`), { summaryOnly: true });
  expect(warnings).toEqual([]);
  expect(cells.flatMap(({ parameters }) => parameters).every((p) => Number.isFinite(p.true))).toBe(true);
});
