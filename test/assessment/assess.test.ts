import { describe, expect, test } from "vitest";
import { assess } from "../../src/assessment/assess.ts";
import { information } from "../../src/assessment/information.ts";
import { fit } from "../../src/fit.ts";
import { summariseAssessment, summariseInformation } from "../../src/report/assessment.ts";
import { codes, columns, graded, LSAT7, poisson, sample } from "../comparison/samples.ts";

describe("LSAT7, against mirt 1.48 at its estimates", async () => {
  const loadings = [0.98754944, 1.08083761, 1.70746198, 0.76499169, 0.73567389];
  const intercepts = [1.85585754, 0.80796965, 1.80519696, 0.48599986, 1.8544581];
  const own = await fit(LSAT7, { frequency: "count" });
  const values = [...loadings, ...intercepts];
  const mirt = {
    ...own,
    parameters: own.parameters.map((each, i) => ({ ...each, estimate: values[i] ?? each.estimate })),
  };

  test("M2, RMSEA, SRMSR and S-X2", async () => {
    const result = await assess(mirt, LSAT7);
    const near = (value: number, digits: number): number => expect.closeTo(value, digits);
    expect(result).toMatchObject({
      nPeople: 1000,
      srmsr: near(0.03196288, 7),
      m2: { name: "M2", statistic: near(11.93841, 4), df: 5, p: near(0.0356416, 6) },
      warnings: [],
    });
    // mirt divides the interval's ends by N and the estimate by N − 1.
    const ends = Math.sqrt(1000 / 999);
    expect(result.m2?.rmsea).toEqual({
      estimate: near(0.03727023, 7),
      lower: near(0.00895471 * ends, 6),
      upper: near(0.0649674 * ends, 6),
    });
    expect(result.items.map(({ sumScoreTest }) => sumScoreTest)).toMatchObject(
      [4.7505268, 14.4534463, 1.2726368, 5.2364916, 0.9409395].map((value) => ({ statistic: near(value, 4), df: 2 })),
    );
    expect(summariseAssessment(result)).toContain("M2 11.94 on 5 df, p = 0.036");
  });

  test("test information", async () => {
    const result = await information(mirt, { from: -2, to: 2, points: 3 });
    expect(result.curves[0].test).toEqual(
      [1.08152321, 0.91805564, 0.16892626].map((value) => expect.closeTo(value, 7)),
    );
    expect(summariseInformation(result)).toContain("Information about F1");
  });
});

describe("implied correlations", () => {
  const mixed = sample(5, 3000, (random, i) => {
    const [x, b] = [random.normal(), i % 2];
    const z = 0.5 * x + random.normal() + 0.5 * b;
    const u = 0.6 * z + 0.8 * random.normal();
    return {
      ...columns(3, (j) => (j === 1 && x > 0.5 ? null : graded(random, 1.5 * z + (j === 2 ? x : 0), [1, -1]))),
      t1: 1e7 + 1000 * (u + random.normal()),
      t2: u + random.normal(),
      count: poisson(random, Math.exp(1 + 0.3 * u)),
      x,
      g: b ? "b" : "a",
    };
  });

  test("agree with the closed form for normal and Poisson items", async () => {
    const model =
      "A =~ 2*t2\nB =~ 1.5*count\nA ~~ 1*A + 0.5*B\nB ~~ 1*B\nt2 | 0*b + 1*scale\ncount | 1*b\npoisson: count";
    const mu = Math.exp(1 + 1.5 ** 2 / 2);
    const { residuals, m2 } = await assess(await fit(mixed, { model }), mixed);
    expect(residuals[0].implied).toBeCloseTo((1.5 * mu) / Math.sqrt(5 * (mu + mu ** 2 * Math.expm1(1.5 ** 2))), 7);
    expect(m2).toBeNull();
  });

  test("follow covariates, groups and responses that are missing by a covariate", async () => {
    const model = "A =~ y1..y3\nB =~ t1 + t2 + count\nA + B ~ x\npoisson: count";
    const assessed = async (text: string) =>
      assess(await fit(mixed, { model: text, group: "g", se: "none" }), mixed, { statistic: "none" });
    const [right, wrong] = [await assessed(`${model}\ny2 ~ x`), await assessed(`${model}\nA ~~ 0*B`)];
    expect(right.residuals).toHaveLength(30);
    expect(right.groups.map(({ name, nPeople }) => [name, nPeople])).toEqual([
      ["a", 1500],
      ["b", 1500],
    ]);
    // A correlation's standard error is at most 1 / √n.
    expect(right.srmsr).toBeLessThan(1 / Math.sqrt(1500));
    expect(wrong.srmsr).toBeGreaterThan(0.1);
  });

  test("weights act as copies of a row do", async () => {
    const rows = mixed.slice(0, 400).map((row, i) => ({ ...row, w: 1 + (i % 3) }));
    const [weighted, copied] = await Promise.all(
      [{ weights: "w" }, { frequency: "w" }].map(async (design) =>
        assess(await fit(rows, { model: "A =~ y1..y3 + t2", ...design }), rows),
      ),
    );
    for (const [i, { residual }] of weighted.residuals.entries())
      expect(residual).toBeCloseTo(copied.residuals[i].residual, 4);
    expect(codes(weighted)).toContain("weighted");
  });
});

describe("limited information", () => {
  const data = sample(6, 800, (random, i) => {
    const [a, b] = [random.normal(), random.normal()];
    const response = (j: number): number => graded(random, 1.4 * (j <= 3 ? a : 0.5 * a + 0.87 * b), [1, -1]);
    return { ...columns(6, (j) => (random.uniform() < 0.1 ? null : response(j))), g: i % 2 ? "b" : "a", x: i % 2 };
  });
  const TWO = "A =~ y1..y3\nB =~ y4..y6";
  const assessed = async (model: string, statistic?: "M2" | "M2*", group?: string) =>
    assess(await fit(data, { model, group, se: "none" }), data, { statistic });

  test("tells the true model from a false one, with missing responses", async () => {
    const [right, wrong, full] = [await assessed(TWO), await assessed("A =~ y1..y6"), await assessed(TWO, "M2")];
    expect([right.m2?.name, right.m2?.df, full.m2?.df]).toEqual(["C2", 12 + 15 - 19, 12 + 60 - 19]);
    expect(Math.min(right.m2?.p ?? 0, full.m2?.p ?? 0)).toBeGreaterThan(0.01);
    expect(wrong.m2?.p).toBeLessThan(1e-6);
  });

  test("does not depend on how the model is written", async () => {
    const [plain, other] = [await assessed(TWO), await assessed("A =~ 1*y1 + y2 + y3\nB =~ y4..y6\nB ~ A")];
    expect(other.m2?.statistic).toBeCloseTo(plain.m2?.statistic as number, 2);
  });

  test("counts groups and covariates", async () => {
    const [groups, covariate] = [await assessed(TWO, undefined, "g"), await assessed(`${TWO}\ny1 ~ x`)];
    expect(groups.m2?.df).toBe(2 * 27 - 24);
    expect(Math.min(groups.m2?.p ?? 0, covariate.m2?.p ?? 0)).toBeGreaterThan(0.01);
  });

  test("says when there are no degrees of freedom, and falls back on M2", async () => {
    const none = await assessed("A =~ y1..y3", "M2*");
    expect([none.m2, none.warnings[0].message]).toEqual([null, expect.stringContaining("no degrees of freedom")]);
    expect((await assessed("A =~ y1..y3")).m2).toMatchObject({ name: "M2", df: 9 });
  });

  test("is refused past its size, and the rest is still given", async () => {
    const wide = sample(7, 100, (random) => columns(70, () => graded(random, 0)));
    const result = await assess(await fit(wide, { model: "F =~ 0.5*y1..y70\nF ~~ 1*F", se: "none" }), wide);
    expect([result.m2, codes(result), result.residuals.length]).toEqual([null, ["m2-too-large"], 2415]);
  });

  test("other data get a warning, and bad options an error", async () => {
    const fitted = await fit(data, { model: "A =~ y1..y3" });
    expect(codes(await assess(fitted, data.slice(100)))).toContain("other-data");
    await expect(assess(fitted, [{ y1: 0, y2: 1 }])).rejects.toThrow('no column "y3"');
    await expect(assess(fitted, data, { statistic: "M3" as "M2" })).rejects.toThrow("--statistic");
    await expect(information(fitted, { latent: "AA" })).rejects.toThrow('Did you mean "A"');
    await expect(information(fitted, { group: "a" })).rejects.toThrow("no groups");
    await expect(information(fitted, { from: 1, to: 0 })).rejects.toThrow("below --to");
  });

  test("a nominal item with evenly spaced loadings is a partial credit item", async () => {
    const rest = "\nA =~ 1*y2 + 1*y3\nA ~~ 1*A\ny2 + y3 | 1*b1 + -1*b2";
    const [partial, nominal] = await Promise.all(
      [
        "A =~ 0.8*y1\ngpcm: y1\ny1 | 0.5*b1 + -0.3*b2",
        "A =~ 0.8*y1[1] + 1.6*y1[2]\nnominal: y1\ny1 | 0.5*b1 + 0.2*b2",
      ].map(async (text) => {
        const fitted = await fit(data, { model: text + rest });
        const { srmsr, m2 } = await assess(fitted, data, { statistic: "M2" });
        return [srmsr, m2?.statistic, ...(await information(fitted)).curves[0].test] as number[];
      }),
    );
    expect(nominal).toEqual(partial.map((value) => expect.closeTo(value, 8)));
  });
});
