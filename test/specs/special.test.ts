import { expect, test } from "vitest";
import * as special from "../../specs/special.ts";

const { decay, lgamma, log1mexp, logisticFrom, logNormalMass, logPnorm, mills, odds, pnorm, polygamma } = special;
const EULER = 0.5772156649015329;
const ZETA3 = 1.2020569031595942;
const ZETA5 = 1.03692775514337;

test.each([
  ["lgamma(1/2)", lgamma(0.5), Math.log(Math.PI) / 2],
  ["lgamma(11)", lgamma(11), Math.log(3628800)],
  ["digamma(1)", polygamma(0, 1), -EULER],
  ["digamma(1/2)", polygamma(0, 0.5), -EULER - 2 * Math.LN2],
  ["trigamma(1)", polygamma(1, 1), Math.PI ** 2 / 6],
  ["trigamma(1/2)", polygamma(1, 0.5), Math.PI ** 2 / 2],
  ["polygamma(2, 1)", polygamma(2, 1), -2 * ZETA3],
  ["polygamma(3, 1)", polygamma(3, 1), Math.PI ** 4 / 15],
  ["polygamma(4, 1)", polygamma(4, 1), -24 * ZETA5],
  ["polygamma(5, 1)", polygamma(5, 1), (8 * Math.PI ** 6) / 63],
  ["a step of digamma past the recurrence", polygamma(0, 21) - polygamma(0, 20), 1 / 20],
  ["pnorm(1.96)", pnorm(1.959963984540054), 0.975],
  ["pnorm(-10)", pnorm(-10), 7.619853024160527e-24],
  ["logPnorm(-40)", logPnorm(-40), -804.6084420137538],
  ["logPnorm(10)", logPnorm(10), -7.619853024160527e-24],
  ["mills(0)", mills(0), Math.sqrt(2 / Math.PI)],
  ["mills(-1e8)", mills(-1e8), 1e8],
  ["log1mexp near zero", log1mexp(-1e-20), Math.log(1e-20)],
  ["log1mexp far out", log1mexp(-50), -Math.exp(-50)],
  ["odds(log 0.2)", odds(Math.log(0.2)), 0.25],
  ["the mass within one deviation", logNormalMass(1, -1), Math.log(0.6826894921370859)],
  ["the mass above 40", logNormalMass(60, 40), -804.6084420137538],
  ["the mass below -40", logNormalMass(-40, -60), -804.6084420137538],
])("%s", (_, found, known) => {
  expect(Math.abs(found / known - 1)).toBeLessThan(1e-12);
});

test("decay and the logistic built on it keep their relative accuracy in both tails", () => {
  for (let x = -100; x < 100; x += 0.0937) {
    const e = decay(x);
    expect(Math.abs(e / Math.exp(-Math.abs(x)) - 1)).toBeLessThan(2e-15);
    expect(Math.abs(logisticFrom(x, e, 1 / (1 + e)) * (1 + Math.exp(-x)) - 1)).toBeLessThan(4e-15);
  }
});

test("outside their domain, they give NaN", () => {
  expect([polygamma(1, 0), polygamma(0, Number.NaN), decay(Number.NaN)]).toEqual(Array(3).fill(Number.NaN));
});

test("log1pOfDecay is log1p, from the tiniest argument to 1", () => {
  for (let x = 0; x < 50; x += 0.0137)
    expect(Math.abs(special.log1pOfDecay(Math.exp(-x)) / Math.log1p(Math.exp(-x)) - 1)).toBeLessThan(2e-15);
});
