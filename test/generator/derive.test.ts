import { expect, test } from "vitest";
import { deriveFamily } from "../../generator/derive.ts";
import { buildForm, SpecError, sumsOverCategories } from "../../generator/index.ts";
import type { FamilySpec } from "../../specs/family.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { SingleItem } from "../../src/likelihood/single-item.ts";
import { hasThresholds, parametersFor, responsesFor, TRIALS } from "../../src/verify/responses.ts";

/** −log p and its five derivatives, at y = 1. */
function ladder(logDensity: string, eta: number): number[] {
  const spec: FamilySpec = { name: "trial", response: "real", logDensity };
  const item = new SingleItem({ spec, derivatives: deriveFamily(spec), forms: {} });
  item.point[0] = eta;
  return [...item.setParameters([0]).setResponse(1).run("derivatives").slice(0, 6)];
}

test("the derivatives of a polynomial are exact", () => {
  expect(ladder("-y * eta^5", 2)).toEqual([32, 80, 160, 240, 240, 120]);
});

test("the derivatives of the Bernoulli density at zero are its cumulants", () => {
  const found = ladder("y * eta - log(1 + exp(eta))", 0);
  for (const [k, known] of [Math.LN2, -1 / 2, 1 / 4, 0, -1 / 8, 0].entries()) expect(found[k]).toBeCloseTo(known, 14);
});

// Evaluated as written, each of these overflows or cancels to nothing.
test.each([
  ["-log(1 + exp(eta))", 800, 800],
  ["log(1 - logistic(eta))", 800, 800],
  ["log(exp(eta) / (1 + exp(eta)))", -800, 800],
  ["log(1 - pnorm(eta))", 40, 804.6084420137538],
  ["log(logistic(eta + 1) - logistic(eta))", 50, 50 - Math.log(1 - Math.exp(-1))],
  ["log(1 - exp(-exp(eta)))", -50, 50],
])("%s is rewritten to hold at eta = %d", (formula, eta, known) => {
  const found = ladder(formula, eta);
  expect(found[0]).toBeCloseTo(known, 9);
  expect(found.every(Number.isFinite)).toBe(true);
});

test.each(["mystery(eta)", "-abs(y - eta)", "-y^2", "eta * unknown"])("%s is refused", (formula) => {
  expect(() => ladder(formula, 0)).toThrow(SpecError);
});

test("indicators of the response are branches, and impossible ones cost none", () => {
  const logDensity = "(y == 0) * eta + (y == 1) * eta^2 + (y == 2) * eta^3 + (y >= 3) * log(y - 2) * eta";
  expect(deriveFamily({ name: "trial", response: "count", logDensity }).branches).toHaveLength(4);
  expect(ladder("(y < 1) * log(-y) * eta + (y >= 1) * eta^2", 3)).toEqual([-9, -6, -2, 0, 0, 0]);
});

test.each([...BUILT_IN])("%s: the interpreter, the compiled form and the shipped one agree", (_, family) => {
  const categories = hasThresholds(family.spec) ? 4 : 2;
  const variant = { family, categories: sumsOverCategories(family.derivatives) ? categories : undefined, arity: 1 };
  for (const y of responsesFor(family, categories)) {
    const [interpreted, ...others] = [buildForm(variant, false), buildForm(variant, true), undefined].map((form) => {
      const item = new SingleItem(family, categories, 1, form);
      item.point.set(item.point.map((_, k) => Math.cos(k + 1)));
      item.setParameters(parametersFor(family.spec, categories, 0)).setResponse(y, TRIALS);
      return [...item.run("derivatives")];
    });
    for (const other of others)
      for (const [k, value] of other.entries())
        expect(Math.abs(value - interpreted[k])).toBeLessThan(1e-12 * (1 + Math.abs(value)));
  }
});
