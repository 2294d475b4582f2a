// Where zero lies on a scale, and which way a marker points, must not decide whether a fit converges.
import { describe, expect, test } from "vitest";
import { type FitOptions, fit } from "../../src/index.ts";
import { codes, estimate, expectClean, named } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, type Row, simulate } from "../support/simulate.ts";

const moved = (rows: Row[], columns: string[], by: number): Row[] =>
  rows.map((row) => ({ ...row, ...Object.fromEntries(columns.map((name) => [name, Number(row[name]) + by])) }));

describe("a covariate far from zero", () => {
  const rows = simulate(3, 400, (draw, i) => {
    const x = draw.normal();
    const f = 0.5 * x + 0.3 * (i % 2) + draw.normal();
    const g = 0.5 * f + draw.normal();
    const choice = draw.nominal([0, 0.5 * f, f]);
    return {
      ...gradedItems(draw, "y", 3, f),
      choice,
      credit: draw.gpcm(g),
      ...normalItems(draw, "t", 3, g),
      x,
      half: i % 2,
    };
  });
  const base = "F =~ y1..choice; G =~ 1*t1 + t2 + t3 + credit; nominal: choice; gpcm: credit; G ~ F; F ~ x";

  test.each<[string, FitOptions]>([
    ["paths and direct effects", { model: `${base}; y2 + choice ~ x` }],
    ["groups", { model: base, group: "half", se: "sandwich" }],
    ["a free mean", { model: `${base}; t1 ~ 0*1; G ~ 1` }],
  ])("gives the same fit, with %s", async (_, options) => {
    const near = await fit(rows, options);
    const far = await fit(moved(rows, ["x"], 2020), options);
    expectClean(far);
    expect(far.logLik).toBeCloseTo(near.logLik, 4);
    expect(named(far.parameters, "F~x", "0").se).toBeCloseTo(Number(named(near.parameters, "F~x", "0").se), 3);
    const again = await fit(moved(rows, ["x"], 2020), { ...options, start: far });
    expect(again.iterations).toBeLessThan(3);
  });

  test("reports intercepts and errors for the covariate as it is written", async () => {
    // A flat prior on an intercept rules centring out.
    const data = moved(rows, ["x"], 8);
    const [centred, raw] = [
      await fit(data, { model: base }),
      await fit(data, { model: `${base}; t2 | prior(normal(0, 10000))*b` }),
    ];
    for (const { name, estimate: value, se } of raw.parameters.filter(({ free }) => free)) {
      expect(Math.abs(estimate(centred, name) - value) / Number(se), name).toBeLessThan(0.01);
      expect(Number(named(centred.parameters, name).se) / Number(se), name).toBeCloseTo(1, 2);
    }
  });
});

test("a growth model converges wherever its responses lie", async () => {
  const rows = simulate(4, 300, (draw) => {
    const [level, slope] = [draw.normal(), 1 + 0.5 * draw.normal()];
    return numbered("t", 4, (j) => level + j * slope + 0.7 * draw.normal());
  });
  const model = "I =~ 1*t1..t4; S =~ 0*t1 + 1*t2 + t3 + t4; t1..t4 ~ 0*1; I + S ~ 1";
  const [near, far] = [await fit(rows, { model }), await fit(moved(rows, ["t1", "t2", "t3", "t4"], 500), { model })];
  expectClean(far);
  expect(far.logLik).toBeCloseTo(near.logLik, 4);
  expect(estimate(far, "I~1")).toBeCloseTo(estimate(near, "I~1") + 500, 2);
});

test("a marker that starts its factor with the wrong sign is turned round", async () => {
  const rows = simulate(5, 300, (draw) => normalItems(draw, "t", 4, draw.normal()));
  const plain = await fit(rows, { model: "F =~ 1*t1 + t2..t4" });
  const crossed = await fit(rows, { model: "F =~ 1*t1 + start(-3)*t2..t4" });
  expectClean(crossed);
  expect(crossed.logLik).toBeCloseTo(plain.logLik, 4);
});

test.each([18, 22, 62])("growth without variance in its slopes is diagnosed, with seed %i", async (seed) => {
  const rows = simulate(seed, 150, (draw) => {
    const level = 20 + 2 * draw.normal();
    return numbered("t", 4, (j) => level + j + draw.normal());
  });
  const model = "I =~ 1*t1..t4; S =~ 0*t1 + 1*t2 + 2*t3 + 3*t4; t1..t4 ~ 0*1; I + S ~ 1";
  const result = await fit(rows, { model });
  expect(result.converged).toBe(true);
  expect(codes(result)).toContain("correlation-at-one");
});
