import { expect, test } from "vitest";
import { withFamilies } from "../../src/families/custom.ts";
import { FamilyError, type FamilySpec } from "../../src/index.ts";
import { refusal } from "../support/fits.ts";

const POISSON = "y*eta - exp(eta) - lgamma(y+1)";

async function messageOf(fields: Record<string, unknown>): Promise<string> {
  const spec = { name: "mine", response: "count", logDensity: POISSON, ...fields } as FamilySpec;
  const error = await refusal(() => withFamilies([spec]));
  expect(error).toBeInstanceOf(FamilyError);
  return error.message;
}

test.each([
  ["y*eta - lgama(y+1)", "lgama", 'The nearest is "lgamma"'],
  ["y*eta - mu", "mu", "not a known name"],
  ["y*(eta + b)", "b", "already includes the intercept"],
  ["y - dpois(y, eta)", "dpois", "The functions are exp,"],
  ["-abs(y - eta)", "abs", "kink"],
  ["-sqrt((y - eta)^2)", "sqrt", "kink"],
  ["-((y - eta)^2)^0.7", "^0.7", "kink"],
  ["eta > 0 ? y : 1", ">", "kink"],
  ["y * (eta > 0)", ">", "kink"],
  ["y*eta; console.log(y)", ";", "expected an operator"],
  ["y - constructor(eta)", "constructor", "not a known function"],
  ["y*eta - log(y!)", "!", "factorial(y)"],
  ["y = 0 ? eta : 1", "=", "=="],
  ["if (y == 0) eta else 1", "if", "ifelse"],
  ["log(dnorm(y, eta, 1))", "dnorm", "standard normal"],
])("%s is refused at %s", async (logDensity, place, advice) => {
  const message = await messageOf({ logDensity });
  const column = logDensity.indexOf(place);
  expect(message).toContain(`column ${column + 1}:`);
  expect(message).toContain(advice);
  expect(message).toContain(`${logDensity}\n  ${" ".repeat(column)}^`);
});

test.each<[string, Record<string, unknown>]>([
  ["the limit is 4000", { logDensity: `${"eta+".repeat(1000)}eta` }],
  ["more than 50 deep", { logDensity: `${"(".repeat(60)}eta${")".repeat(60)}` }],
  ["terms, which is the limit", { logDensity: `${"sin(".repeat(40)}eta${")".repeat(40)}` }],
  ["more than 8 branches", { logDensity: [..."012345678"].map((k) => `(y == ${k}) * eta`).join(" + ") }],
  ["sums to", { logDensity: "y*eta - exp(eta)" }],
  ["integrates to 2.507", { response: "real", logDensity: "-(y - eta)^2 / 2" }],
  ["not finite", { logDensity: "y*log(eta) - eta - lgamma(y+1)" }],
  ["does not depend on the predictor", { logDensity: "-y" }],
  ['does not depend on the parameter "k"', { parameters: { k: "real" } }],
  ["where.mu, line 1, column 5", { where: { mu: "exp(etta)" }, logDensity: "y*eta - mu" }],
  ['no field "logdensity"', { logdensity: POISSON }],
  ['the name "eta" is taken', { parameters: { eta: "real" } }],
  ["a formula in quotes", { logDensity: () => 0 }],
])("a spec is refused with: %s", async (cause, fields) => {
  expect(await messageOf(fields)).toContain(cause);
});
