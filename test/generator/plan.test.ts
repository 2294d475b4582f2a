import { expect, test } from "vitest";
import { planTerms } from "../../generator/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";

function terms(family: string, crossLoadings: string[]) {
  const classes = [..."0123", ...crossLoadings].map((factors) => ({ family, factors: [...factors].map(Number) }));
  return planTerms({ dimensions: 4, classes }, BUILT_IN);
}

// Third derivatives, fourth derivatives, and the sums A, B and C.
test.each([
  ["four clusters", [], [4, 4, 4, 10, 10]],
  ["a ring", ["01", "12", "23", "03"], [12, 16, 20, 170, 114]],
  ["all six pairs", ["01", "02", "03", "12", "13", "23"], [16, 22, 28, 322, 214]],
])("Table 2 of Andersson et al. (2023): %s", (_, pairs, kept) => {
  expect(terms("graded", pairs).map((term) => term.kept)).toEqual(kept);
  expect(terms("graded", pairs).map((term) => term.possible)).toEqual([64, 256, 256, 4096, 4096]);
});

test("normal items leave no term", () => {
  expect(terms("normal", ["01"]).map((term) => term.kept)).toEqual([0, 0, 0, 0, 0]);
});
