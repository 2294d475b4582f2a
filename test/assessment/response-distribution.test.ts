import { expect, test } from "vitest";
import { deriveFamily } from "../../generator/derive.ts";
import type { FamilySpec } from "../../specs/family.ts";
import type { Family } from "../../specs/kernel.ts";
import { ResponseDistribution } from "../../src/assessment/response-distribution.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";

function distribution(family: string | Omit<FamilySpec, "name">, own: number[]): ResponseDistribution {
  const spec = typeof family === "string" ? undefined : { name: "own", ...family };
  const code = spec ? { spec, derivatives: deriveFamily(spec), forms: {} } : (BUILT_IN.get(family as string) as Family);
  const item = { name: "y", family: code.spec.name, chosen: false, code, predictors: 1, own: [], intercepts: 1 };
  return new ResponseDistribution(item, own);
}

/** The mean, the variance and the information, each to five digits. */
function check(given: ResponseDistribution, eta: number, expected: number[], trials?: number): void {
  const { mean, variance } = given.moments([eta], trials);
  const found = [mean, variance, given.information([eta], [1], trials)];
  for (const [i, value] of expected.entries()) expect(found[i] / value).toBeCloseTo(1, 5);
}

const LOG_MEANS = [-8, 0, 3.5, 4.3, 5, 8, 13];

test("counts, small and huge", () => {
  for (const eta of LOG_MEANS) {
    const mu = Math.exp(eta);
    check(distribution("poisson", [1]), eta - 1, [mu, mu, mu]);
    for (const scale of [0.01, 1, 8])
      check(distribution("negbin", [0, scale]), eta, [mu, mu + scale * mu ** 2, mu / (1 + scale * mu)]);
  }
});

test("normal responses in any units", () => {
  for (const [b, scale] of [
    [0, 1],
    [1e6, 1e9],
    [50, 1e-8],
  ])
    check(distribution("normal", [b, scale]), 2, [b + 2, scale, 1 / scale]);
});

test("a positive response, also when it piles up at zero", () => {
  const spec = {
    response: "positive",
    parameters: { k: "positive" },
    logDensity: "k * (log(k * y) - eta) - k * y * exp(-eta) - log(y) - lgamma(k)",
  } as const;
  for (const k of [0.2, 50]) {
    const gamma = distribution(spec, [0, k]);
    for (const eta of LOG_MEANS) check(gamma, eta, [Math.exp(eta), Math.exp(2 * eta) / k, k]);
  }
});

test("a share, also when it piles up at one", () => {
  const beta = distribution(
    {
      response: "unit",
      parameters: { phi: "positive" },
      where: { p: "phi * logistic(eta)", q: "phi * logistic(-eta)" },
      logDensity: "lgamma(phi) - lgamma(p) - lgamma(q) + (p - 1) * log(y) + (q - 1) * log(1 - y)",
    },
    [0, 5],
  );
  for (const eta of [-9, -5, 0, 2, 3, 5, 9]) {
    const mu = 1 / (1 + Math.exp(-eta));
    const { mean, variance } = beta.moments([eta]);
    expect(mean).toBeCloseTo(mu, 6);
    expect(variance).toBeCloseTo((mu * (1 - mu)) / 6, 6);
  }
});

test("heavy tails have information, but may have no variance", () => {
  const spec = {
    response: "real",
    parameters: { nu: "positive" },
    logDensity: "lgamma((nu + 1) / 2) - lgamma(nu / 2) - log(nu * pi) / 2 - (nu + 1) / 2 * log(1 + (y - eta)^2 / nu)",
  } as const;
  check(distribution(spec, [0, 3]), 1, [1, 3, 4 / 6]);
  const cauchy = distribution(spec, [0, 1]);
  expect(cauchy.moments([1]).variance).toBeNaN();
  expect(cauchy.information([1], [1])).toBeCloseTo(0.5, 6);
});

test("successes out of trials", () => {
  const logDensity =
    "lgamma(trials + 1) - lgamma(y + 1) - lgamma(trials - y + 1) + y * eta - trials * log(1 + exp(eta))";
  check(distribution({ response: "successes", logDensity }, [0]), Math.log(3), [15, 3.75, 3.75], 20);
});

test("a response censored at zero", () => {
  const tobit = distribution({ response: "real", logDensity: "y <= 0 ? log(pnorm(-eta)) : log(dnorm(y - eta))" }, [0]);
  const { mean, variance } = tobit.moments([0]);
  expect(mean).toBeCloseTo(1 / Math.sqrt(2 * Math.PI), 5);
  expect(variance).toBeCloseTo(0.5 - 1 / (2 * Math.PI), 5);
});
