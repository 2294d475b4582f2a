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
