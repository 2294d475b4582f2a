import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { type Fit, fit } from "../../src/index.ts";
import { codes, estimate, expectSameFit, named, refusal } from "../support/fits.ts";
import { gradedItems, normalItems, type Row, range, simulate, sum } from "../support/simulate.ts";

const rows = simulate(21, 120, (draw, i) => ({
  ...normalItems(draw, "t", 3, draw.normal() + Math.sin(i % 30)),
  w: 1 + (i % 3),
  school: i % 30,
}));
const model = "F =~ t1..t3";

describe("each kind of error, against differences of the closed-form likelihood", () => {
  const names = [1, 2, 3].flatMap((j) => [`F=~t${j}`, `t${j}|b`, `t${j}|scale`]);
  /** Without its constant, and by the Sherman-Morrison formula. */
  function logLik(theta: number[], row: Row): number {
    const items = range(3).map((j) => ({
      a: theta[3 * j],
      r: Number(row[`t${j + 1}`]) - theta[3 * j + 1],
      v: theta[3 * j + 2],
    }));
    const precision = 1 + sum(items.map(({ a, v }) => (a * a) / v));
    const shared = sum(items.map(({ a, r, v }) => (a * r) / v)) ** 2 / precision;
    return -(Math.log(precision) + sum(items.map(({ r, v }) => Math.log(v) + (r * r) / v)) - shared) / 2;
  }
  const slopes = (f: (theta: number[]) => number, theta: number[]): number[] =>
    theta.map((value, k) => (f(theta.with(k, value + 1e-4)) - f(theta.with(k, value - 1e-4))) / 2e-4);
  const outer = (vectors: number[][]): Matrix => new Matrix(vectors).transpose().mmul(new Matrix(vectors));

  test.each([
    ["observed", {}],
    ["bhhh", { se: "bhhh" }],
    ["sandwich", { se: "sandwich" }],
    ["sandwich", { weights: "w" }],
    ["sandwich", { cluster: "school" }],
    ["sandwich", { cluster: "school", weights: "w" }],
  ])("%s, with %j", async (kind, options) => {
    const result = await fit(rows, { model, ...options });
    const theta = names.map((name) => estimate(result, name));
    const weighted = (at: number[], row: Row) => (options.weights ? Number(row.w) / 2 : 1) * logLik(at, row);
    const total = (people: Row[]) => (at: number[]) => sum(people.map((row) => weighted(at, row)));
    const bread = inverse(new Matrix(range(9).map((k) => slopes((at) => -slopes(total(rows), at)[k], theta))));
    const units = options.cluster
      ? range(30).map((c) => rows.filter(({ school }) => school === c))
      : rows.map((row) => [row]);
    const meat = outer(units.map((people) => slopes(total(people), theta))).mul(options.cluster ? 30 / 29 : 1);
    const expected = { observed: bread, bhhh: inverse(meat), sandwich: bread.mmul(meat).mmul(bread) }[kind];

    expect(result).toMatchObject({ se: kind, nPeople: 120 });
    expect(result.logLik).toBeCloseTo(total(rows)(theta) - 180 * Math.log(2 * Math.PI), 6);
    const found = names.map((name) => named(result.parameters, name));
    for (const [i, a] of found.entries()) {
      expect(a.se / Math.sqrt(expected.get(i, i)), a.name).toBeCloseTo(1, 3);
      for (const [j, b] of found.entries())
        expect((result.covariance.matrix[a.index][b.index] - expected.get(i, j)) / (a.se * b.se)).toBeCloseTo(0, 3);
    }
  });
});

test("--se none gives the estimates, and no error or interval", async () => {
  const result = await fit(rows, { model, se: "none" });
  expect(result.covariance).toBeNull();
  expect(result.logLik).toBeCloseTo((await fit(rows, { model })).logLik, 5);
  for (const entry of [...result.parameters, ...result.standardised])
    expect(entry).toMatchObject({ se: null, lower: null, upper: null });
});

describe("rows that are merged because they are equal", () => {
  const patterns = simulate(22, 400, (draw, i) => ({
    ...gradedItems(draw, "t", 3, draw.normal()),
    n: 1 + (i % 3),
    w: 1 + (i % 7),
    id: i,
    school: i % 25,
  }));

  test.each([{}, { se: "bhhh" }, { se: "sandwich" }, { weights: "w" }, { cluster: "school" }])(
    "a frequency is that many rows, with %j",
    async (options) => {
      const counted = await fit(patterns, { model, frequency: "n", ...options });
      expect(counted.nPeople).toBe(799);
      expectSameFit(
        counted,
        await fit(
          patterns.flatMap((row) => Array(row.n).fill(row)),
          { model, ...options },
        ),
      );
    },
  );

  test("clusters of one give the weighted sandwich, times G / (G − 1)", async () => {
    const alone = await fit(patterns, { model, weights: "w" });
    const clustered = await fit(patterns, { model, weights: "w", cluster: "id" });
    const variance = (result: Fit) => named(result.parameters, "F=~t1").se ** 2;
    expect(variance(clustered) / variance(alone)).toBeCloseTo(400 / 399, 3);
  });
});

test("few clusters get a warning, and one is refused", async () => {
  expect(codes(await fit(rows, { model, cluster: "w" }))).toEqual(["few-clusters"]);
  const same = rows.map((row) => ({ ...row, school: 1 }));
  expect((await refusal(() => fit(same, { model, cluster: "school" }))).message).toContain("at least two clusters");
});
