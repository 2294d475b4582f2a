import { describe, expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { estimate, expectClean, expectRecovered, expectSameFit, lsat7, named } from "../support/fits.ts";
import { gradedItems, normalItems, numbered, simulate } from "../support/simulate.ts";

test("mixed families recover their parameters", async () => {
  const rows = simulate(12, 1000, (draw) => {
    const f = draw.normal();
    const g = 0.6 * f + 0.8 * draw.normal();
    return {
      ...normalItems(draw, "t", 2, f),
      rating: draw.graded(1.2 * f),
      credit: draw.gpcm(0.8 * f),
      ...numbered("k", 2, () => draw.poisson(Math.exp(1 + 0.5 * g))),
      visits: draw.negbin(Math.exp(1.5 + 0.4 * g)),
    };
  });
  const result = await fit(rows, {
    model: "F =~ t1..credit; G =~ k1..visits; gpcm: credit; poisson: k1 k2; negbin: visits",
  });
  expectClean(result);
  expectRecovered(result, { "F~~G": 0.6, "F=~t1": 1.4, "F=~rating": 1.2, "F=~credit": 0.8, "G=~k1": 0.5 });
  expectRecovered(result, { "rating|b2": -1, "credit|b1": 0.5, "k2|b": 1, "visits|scale": 0.5, "t2|scale": 0.49 });
});

describe("covariates", () => {
  const rows = simulate(13, 900, (draw, i) => {
    const x = draw.normal();
    const z = 0.5 * x + [0, 0.6, -0.4][i % 3] + draw.normal();
    return { ...gradedItems(draw, "y", 4, z), y5: draw.graded(z + 0.7 * x), x, kind: ["one", "two", "three"][i % 3] };
  });
  const model = "F =~ y1..y5; F ~ x + kind; y5 ~ x";

  test("act on factors and items, and a text column is its dummies", async () => {
    const result = await fit(rows, { model });
    expectClean(result);
    expectRecovered(result, { "F~x": 0.5, "F~kind[two]": 0.6, "F~kind[three]": -0.4, "y5~x": 0.7 });
    const coded = rows.map((row) => ({ ...row, two: row.kind === "two", three: row.kind === "three" }));
    expectSameFit(result, await fit(coded, { model: model.replace("kind", "two + three") }));
  });

  test("rows that lack one are left out, and counted", async () => {
    const result = await fit(
      rows.map((row, i) => (i < 893 ? row : { ...row, [i % 2 ? "x" : "kind"]: null })),
      { model },
    );
    expectClean(result, ["rows-left-out"]);
    expect(result.warnings[0].message).toMatch(/^7 rows were left out.*row 894/);
    expect(result.nPeople).toBe(893);
    expectSameFit(result, await fit(rows.slice(0, 893), { model }));
  });
});

describe("nominal items", () => {
  const rows = simulate(14, 900, (draw) => {
    const z = draw.normal();
    return { ...gradedItems(draw, "y", 4, z), pick: draw.nominal([0, 0.3 - 0.8 * z, -0.2 + z]) };
  });

  test("have a loading for each category", async () => {
    const result = await fit(rows, { model: "F =~ y1..pick; nominal: pick" });
    expectClean(result);
    expectRecovered(result, { "F=~pick[1]": -0.8, "F=~pick[2]": 1, "pick|b1": 0.3, "pick|b2": -0.2 });
  });

  test("with loadings 1 and 2 are partial credit items", async () => {
    const nominal = await fit(rows, { model: "F =~ 1*y1[1] + 2*y1[2] + y2..y4; nominal: y1" });
    const gpcm = await fit(rows, { model: "F =~ 1*y1 + y2..y4; gpcm: y1" });
    expect(nominal.logLik).toBeCloseTo(gpcm.logLik, 4);
    expect(estimate(nominal, "y1|b2")).toBeCloseTo(estimate(gpcm, "y1|b1") + estimate(gpcm, "y1|b2"), 3);
  });
});

describe("structure among latent variables", () => {
  const rows = simulate(15, 700, (draw) => {
    const general = draw.normal();
    const [a, b, c] = [1, 0.8, 1.2].map((loading) => loading * general + draw.normal());
    return { ...gradedItems(draw, "a", 3, a), ...gradedItems(draw, "b", 3, b), ...normalItems(draw, "c", 3, c) };
  });
  const measured = "A =~ a1..a3; B =~ b1..b3; C =~ c1..c3";

  test("a second-order factor over three, and a full set of paths, restate the correlations", async () => {
    const correlated = await fit(rows, { model: measured });
    const second = await fit(rows, { model: `${measured}; G =~ A + B + C` });
    expectRecovered(second, { "G=~A": 1, "G=~B": 0.8, "G=~C": 1.2 });
    for (const other of [second, await fit(rows, { model: `${measured}; B ~ A; C ~ A + B` })]) {
      expectClean(other);
      expect(other.logLik).toBeCloseTo(correlated.logLik, 4);
      for (const name of ["A~~B", "A~~C", "B~~C"]) {
        expect(named(other.correlations, name).estimate).toBeCloseTo(estimate(correlated, name), 3);
        expect(named(other.correlations, name).se).toBeCloseTo(named(correlated.parameters, name).se, 3);
      }
    }
  });

  test("a bifactor model", async () => {
    const result = await fit(rows, { model: `G =~ a1..c3; ${measured}; orthogonal: G A B C` });
    expectClean(result);
    expectRecovered(result, { "G=~a1": 1.4, "G=~b2": 0.8, "G=~c2": 1.2, "A=~a2": 1, "C=~c3": 1.2 });
  });

  test("a residual factor with tied loadings is a covariance of two items", async () => {
    const data = simulate(16, 600, (draw) => {
      const [z, task] = [draw.normal(), draw.normal()];
      return numbered("t", 5, (j) => z + (j < 2 ? 0.6 * task : 0) + 0.7 * draw.normal());
    });
    const tied = await fit(data, { model: "F =~ t1..t5; R =~ r*t1 + r*t2; orthogonal: R" });
    const unit = await fit(data, { model: "F =~ t1..t5; R =~ 1*t1 + 1*t2; orthogonal: R" });
    expectClean(tied);
    expectRecovered(tied, { "R=~t1": 0.6, "R=~t2": 0.6 });
    expect(estimate(unit, "R~~R")).toBeCloseTo(estimate(tied, "R=~t1") ** 2, 3);
  });
});

test.each([1e-4, 1e6])("a change of units by %d changes nothing but the units", async (unit) => {
  const rows = simulate(17, 300, (draw) => {
    const x = draw.normal();
    const z = 0.5 * x + draw.normal();
    return { ...normalItems(draw, "t", 2, z), ...gradedItems(draw, "y", 2, z), x };
  });
  const model = "F =~ t1..y2; F ~ x";
  const plain = await fit(rows, { model });
  const scaled = await fit(
    rows.map((row) => ({ ...row, t1: unit * (50 + Number(row.t1)), x: unit * Number(row.x) })),
    { model },
  );
  expectClean(scaled);
  expect(scaled.logLik + 300 * Math.log(unit)).toBeCloseTo(plain.logLik, 4);
  for (const [name, power] of Object.entries({ "F=~t1": 1, "t1|scale": 2, "F~x": -1, "F=~y1": 0 }))
    for (const field of ["estimate", "se"])
      expect(named(scaled.parameters, name)[field] / unit ** power).toBeCloseTo(
        named(plain.parameters, name)[field],
        3,
      );
});

test("a factor's loadings sum to a positive number, wherever they start", async () => {
  const result = await fit(lsat7(), { model: "F =~ start(-1)*item1..item5", frequency: "count" });
  expectSameFit(result, await fit(lsat7(), { frequency: "count" }));
});
