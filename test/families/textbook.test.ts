import { expect, test } from "vitest";
import { withFamilies } from "../../src/families/custom.ts";
import { type FamilySpec, fit } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { expectClean } from "../support/fits.ts";
import { modelsOf, populationOf, recover, sampleOf } from "./populations.ts";
import { TEXTBOOK, TWINS } from "./textbook.ts";

test.each(TWINS)("a textbook spec gives the fit of %s", async (family, spec) => {
  const population = { ...populationOf(family), people: 400 };
  if (spec.response === "binary") population.own = (b1) => ({ b1 });
  const data = await sampleOf(population, 1);
  const model = modelsOf({ ...population, family: spec.name }).free;
  const builtIn = await fit(data, { model: modelsOf(population).free });
  const bare = await fit(data, { model, families: [spec] });
  expectClean(bare);
  expect(Math.abs(bare.logLik - builtIn.logLik)).toBeLessThan(1e-6);

  // The information is taken just before the last step, so the errors agree most closely from the same start.
  const started = await fit(data, { model, families: [{ ...spec, start: BUILT_IN.get(family)?.spec.start }] });
  expect(started.parameters.map(({ name }) => name)).toEqual(builtIn.parameters.map(({ name }) => name));
  for (const [k, { name, estimate, se }] of builtIn.parameters.entries()) {
    expect(Math.abs(started.parameters[k].estimate - estimate), name).toBeLessThan(1e-6);
    expect(Math.abs(Number(started.parameters[k].se) - Number(se)), name).toBeLessThan(1e-6);
    expect(Math.abs(bare.parameters[k].estimate - estimate), name).toBeLessThan(1e-6);
  }
});

test.each(TEXTBOOK)("$name passes the checks as a textbook prints it", async (spec) => {
  expect((await withFamilies([spec])).get(spec.name)?.spec).toBe(spec);
});

test.each<[string, number, Record<string, number>]>([
  ["cloglog", 0.7, {}],
  ["weibull", 0.5, { k: 2 }],
  ["hurdle", 0.4, { pi: 0.3 }],
  ["tobit", 1, { e: 0.8 }],
  ["betaBinomial", 0.7, { s: 6 }],
])("%s simulates and fits with no sampler and no start", async (family, loading, parameters) => {
  const spec = TEXTBOOK.find(({ name }) => name === family) as FamilySpec;
  const own = (shift: number): Record<string, number> => ({
    b: Number(family === "hurdle") + shift / 2,
    ...parameters,
  });
  const lines = spec.response === "successes" ? "trials: ITEMS = 9" : "";
  const { result, distances } = await recover({ family, spec, items: 6, people: 400, loading, own, lines }, 1);
  expectClean(result);
  expect(Math.max(...distances)).toBeLessThan(3.5);
});
