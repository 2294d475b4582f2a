import { expect, test } from "vitest";
import { fit, simulate } from "../../src/index.ts";
import { textOf } from "../support/fits.ts";

// Two large partial correlations together once left so little variance that the information was mere rounding.
test("a fit converges where the latent covariance matrix is all but singular", async () => {
  const { populations, models } = JSON.parse(textOf("examples/studies/residual-factors.json"));
  const data = await simulate({ model: populations["negbin-3-large-large"].join("\n"), n: 250, seed: 128458747900708 });
  const { converged, identified, logLik, warnings } = await fit(data, { model: models["negbin-3"].join("\n") });
  expect({ converged, identified }).toEqual({ converged: true, identified: true });
  expect(warnings.map(({ code }) => code)).toEqual(["correlation-at-one"]);
  expect(logLik).toBeCloseTo(-3914.189, 2);
});

// The climb takes the variance down to where the likelihood is mere rounding.
test.each([11577305856620, 276390318037551])("a fit converges where a residual variance vanishes: %d", async (seed) => {
  const { populations, models } = JSON.parse(textOf("examples/studies/residual-factors.json"));
  const data = await simulate({ model: populations["negbin-3-large-large"].join("\n"), n: 250, seed });
  const model = models["negbin-3"].join("\n");
  const free = await fit(data, { model });
  const fixed = await fit(data, { model: `${model}\nT2 | 0.00001*scale` });
  expect([free.converged, fixed.converged]).toEqual([true, true]);
  expect(free.warnings.map(({ code }) => code)).toEqual(["variance-at-zero"]);
  expect(free.logLik).toBeCloseTo(fixed.logLik, 2);
  expect(free.parameters[0].se).toBeCloseTo(fixed.parameters[0].se, 3);
});

test("a factor whose loadings all vanish is named", async () => {
  const { populations } = JSON.parse(textOf("examples/studies/ordinal-factors.json"));
  const data = await simulate({ model: populations.skewed.join("\n"), n: 200, seed: 280637482182961 });
  const [one, two] = await Promise.all([1, 2].map((factors) => fit(data, { factors, method: "lap1" })));
  expect(two.logLik).toBeCloseTo(one.logLik, 4);
  expect(one.warnings).toEqual([]);
  expect(two.warnings).toEqual([{ code: "empty-factor", message: expect.stringContaining("Every loading on F2") }]);
});
