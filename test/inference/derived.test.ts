import { expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { estimate, lsat7, named } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, simulate } from "../support/simulate.ts";

const rows = simulate(23, 500, (draw) => {
  const f = draw.normal();
  const credit = draw.gpcm(f);
  return { ...gradedItems(draw, "y", 3, f), credit, ...normalItems(draw, "t", 3, 0.6 * f + 0.8 * draw.normal()) };
});

test("standardised loadings follow their definition, whichever way the scale is set", async () => {
  const unit = await fit(rows, { model: "F =~ y1..y3; G =~ t1..t3" });
  const marker = await fit(rows, { model: "F =~ 1*y1 + y2 + y3; G =~ 2*t1 + t2 + t3" });
  for (const [name, residual] of Object.entries({ "F=~y1": Math.PI ** 2 / 3, "G=~t1": estimate(unit, "t1|scale") })) {
    const a = estimate(unit, name);
    expect(named(unit.standardised, name).estimate).toBeCloseTo(a / Math.sqrt(a * a + residual), 10);
  }
  expect(unit.standardised).toHaveLength(6);
  for (const list of ["standardised", "correlations"])
    for (const { name, estimate: value, se } of unit[list]) {
      expect(named(marker[list], name).estimate).toBeCloseTo(value, 3);
      expect(named(marker[list], name).se).toBeCloseTo(se, 3);
    }
});

test("a difficulty is −b / a, with the error of the delta method", async () => {
  const result = await fit(rows, { model: "F =~ y1..credit; gpcm: credit" });
  for (const item of ["y2", "credit"]) {
    const [a, b] = [`F=~${item}`, `${item}|b2`].map((name) => named(result.parameters, name));
    const ratio = b.estimate / a.estimate;
    const variance = b.se ** 2 - 2 * ratio * result.covariance.matrix[a.index][b.index] + (ratio * a.se) ** 2;
    expect(named(result.irt, `${item}|discrimination`).estimate).toBe(a.estimate);
    expect(named(result.irt, `${item}|difficulty2`).estimate).toBeCloseTo(-ratio, 10);
    expect(named(result.irt, `${item}|difficulty2`).se).toBeCloseTo(Math.sqrt(variance) / a.estimate, 6);
  }
});

test("LSAT7 has the log-likelihood of Bock and Lieberman's table, with AIC and BIC", async () => {
  const { logLik, aic, bic, ...rest } = await fit(lsat7(), { frequency: "count" });
  expect(rest).toMatchObject({ nPeople: 1000, nFree: 10, method: "lap2", kernel: "prebuilt" });
  expect(logLik).toBeCloseTo(-2658.8, 1);
  expect(aic).toBeCloseTo(20 - 2 * logLik, 8);
  expect(bic).toBeCloseTo(10 * Math.log(1000) - 2 * logLik, 8);
});

test("intervals stay inside a range that estimate ± 1.96 se would leave", async () => {
  const wouldLeave = { scales: 0, correlations: 0 };
  for (let seed = 0; seed < 6; seed++) {
    const few = simulate(seed, 60, (draw) => {
      const f = draw.normal();
      const g = 0.9 * f + 0.44 * draw.normal();
      return {
        ...numbered("p", 3, (j) => f + (j ? 1 : 0.4) * draw.normal()),
        ...numbered("q", 3, () => g + draw.normal()),
      };
    });
    const result = await fit(few, { model: "F =~ p1..p3; G =~ q1..q3" });
    const withError = result.parameters.filter(({ se }) => se !== null);
    for (const { estimate: value, se, lower } of withError.filter(({ kind }) => kind === "own")) {
      expect(lower).toBeGreaterThan(0);
      wouldLeave.scales += Number(value - 1.96 * se < 0);
    }
    const covariances = withError.filter(({ kind }) => kind === "covariance");
    for (const { estimate: value, se, upper } of [...covariances, ...result.correlations, ...result.standardised]) {
      if (se === null) continue;
      expect(upper).toBeGreaterThan(value);
      expect(upper).toBeLessThanOrEqual(1);
      wouldLeave.correlations += Number(value + 1.96 * se > 1);
    }
    for (const { estimate: value, se, upper } of withError.filter(({ kind }) => kind === "loading"))
      expect(upper - value).toBeCloseTo(1.959964 * se, 6);
  }
  expect(wouldLeave.scales).toBeGreaterThan(0);
  expect(wouldLeave.correlations).toBeGreaterThan(0);
});
