import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { estimate, expectClean } from "../support/fits.ts";
import { logistic, normalItems, type Row, range, simulate, sum } from "../support/simulate.ts";

function normalLogDensity(residual: number[], covariance: Matrix): number {
  const cholesky = new CholeskyDecomposition(Matrix.add(covariance, covariance.transpose()).div(2));
  const solved = cholesky.solve(Matrix.columnVector(residual)).to1DArray();
  const diagonal = cholesky.lowerTriangularMatrix.diag();
  return -sum(residual.map((r, j) => (Math.log(2 * Math.PI) + r * solved[j]) / 2 + Math.log(diagonal[j])));
}

describe("normal items have a multivariate normal likelihood", () => {
  const items = ["p1", "p2", "p3", "q1", "q2", "q3"];
  const model = "F =~ p1..p3; G =~ q1..q3 + p3; G ~ F + x; F ~ kind; q2 ~ x; p2 | c(NA, NA)*b";
  const rows = simulate(2, 300, (draw, i) => {
    const x = draw.normal();
    const f = draw.normal() + 0.3 * (i % 2);
    const row = { ...normalItems(draw, "p", 3, f), ...normalItems(draw, "q", 3, 0.5 * f + 0.4 * x + draw.normal()) };
    return { ...row, [items[draw.whole(6)]]: null, x, kind: i % 3 ? "new" : "old", site: "AB"[i % 2] };
  });

  function closedForm(result, row: Row): number {
    const value = (name: string): number =>
      result.parameters.some((entry) => entry.name === name) ? estimate(result, name, String(row.site)) : 0;
    const [path, variance, x] = [value("G~F"), value("F~~F"), Number(row.x)];
    const f = value("F~1") + (row.kind === "new" ? value("F~kind[new]") : 0);
    const g = value("G~1") + path * f + value("G~x") * x;
    const latent = new Matrix([
      [variance, path * variance],
      [path * variance, path ** 2 * variance + value("G~~G")],
    ]);
    const seen = items.filter((item) => row[item] !== null);
    const loadings = new Matrix(seen.map((item) => [value(`F=~${item}`), value(`G=~${item}`)]));
    const mean = (item: string) =>
      value(`${item}|b`) + value(`${item}~x`) * x + value(`F=~${item}`) * f + value(`G=~${item}`) * g;
    const covariance = loadings.mmul(latent).mmul(loadings.transpose());
    return normalLogDensity(
      seen.map((item) => Number(row[item]) - mean(item)),
      covariance.add(Matrix.diag(seen.map((item) => value(`${item}|scale`)))),
    );
  }

  test.each([
    ["lap1", "compiled"],
    ["lap2", "compiled"],
    ["lap2", "generic"],
  ] as const)("with groups, covariates, a path and missing responses (%s, %s)", async (method, kernel) => {
    const result = await fit(rows, { model, group: "site", method, kernel });
    expectClean(result);
    expect(result.logLik).toBeCloseTo(sum(rows.map((row) => closedForm(result, row))), 7);
  });

  test("three items give the closed-form estimates, and the errors of means", async () => {
    const people = 400;
    const data = simulate(3, people, (draw) => normalItems(draw, "y", 3, draw.normal()));
    const y = new Matrix(data.map((row) => Object.values(row) as number[]));
    const means = y.mean("column");
    const s = y.subRowVector(means).transpose().mmul(y).div(people).to2DArray();
    const result = await fit(data, { model: "F =~ y1..y3" });
    for (const j of range(3)) {
      const [k, l] = [(j + 1) % 3, (j + 2) % 3];
      const squared = (s[j][k] * s[j][l]) / s[k][l];
      expect(estimate(result, `F=~y${j + 1}`)).toBeCloseTo(Math.sqrt(squared), 4);
      expect(estimate(result, `y${j + 1}|scale`)).toBeCloseTo(s[j][j] - squared, 4);
      const intercept = result.parameters.find(({ name }) => name === `y${j + 1}|b`);
      expect(intercept.estimate).toBeCloseTo(means[j], 4);
      expect(intercept.se).toBeCloseTo(Math.sqrt(s[j][j] / people), 4);
    }
  });
});

describe("brute-force integration over two correlated factors", () => {
  const factorial = (y: number): number => (y > 1 ? y * factorial(y - 1) : 1);
  const share = (scores: number[], y: number): number => Math.exp(scores[y]) / sum(scores.map(Math.exp));
  const steps = (item: string) => `${item} | 0.5*b1 + -0.8*b2`;
  // Each family's own parameters, and its probability from the textbook definition.
  const families = {
    graded: [
      steps,
      (y, eta) => [1, logistic(eta + 0.5), logistic(eta - 0.8)][y] - [logistic(eta + 0.5), logistic(eta - 0.8), 0][y],
    ],
    gpcm: [steps, (y, eta) => share([0, eta + 0.5, 2 * eta - 0.3], y)],
    nominal: [steps, (y, eta) => share([0, -eta + 0.5, eta - 0.8], y)],
    poisson: [(item) => `${item} | 0.2*b`, (y, eta) => Math.exp(y * (eta + 0.2) - Math.exp(eta + 0.2)) / factorial(y)],
    negbin: [
      (item) => `${item} | 0.2*b + 0.5*scale`,
      (y, eta, mu = Math.exp(eta + 0.2)) => (y + 1) * (2 / (2 + mu)) ** 2 * (mu / (2 + mu)) ** y,
    ],
  };
  const loadings = range(12).map((j) => [j < 7 ? 0.7 : 0, j > 4 ? 0.6 : 0]);
  const rows = simulate(4, 6, (draw, i) =>
    Object.fromEntries(range(12).map((j) => [`y${j}`, i < 3 ? (i + j) % 3 : draw.whole(3)])),
  );
  const grid = range(49).map((k) => (k - 24) / 4);

  test.each(Object.entries(families))("%s: Lap2 is within 0.002 a person, and Lap1 further", async (name, [own, p]) => {
    const term = (a: number, j: number) => (name === "nominal" ? `${-a}*y${j}[1] + ${a}*y${j}[2]` : `${a}*y${j}`);
    const model = [
      ...["F", "G"].map((f, k) => `${f} =~ ${loadings.flatMap((a, j) => (a[k] ? [term(a[k], j)] : [])).join(" + ")}`),
      "F ~~ 1*F + 0.6*G; G ~~ 1*G; F ~ 0.2*1",
      `${name}: y0..y11`,
      own("y0..y11"),
    ].join("\n");
    const marginal = (row: Row): number => {
      let total = 0;
      for (const u of grid)
        for (const v of grid)
          total += loadings.reduce(
            (product, [a, b], j) => product * p(row[`y${j}`], a * (0.2 + u) + b * (0.6 * u + 0.8 * v)),
            Math.exp(-(u * u + v * v) / 2) / (32 * Math.PI),
          );
      return total;
    };
    const exact = sum(rows.map((row) => Math.log(marginal(row))));
    const [first, second] = [await fit(rows, { model, method: "lap1" }), await fit(rows, { model, method: "lap2" })];
    expect(second).toMatchObject({ nFree: 0, converged: true });
    expect(Math.abs(second.logLik - exact) / rows.length).toBeLessThan(0.002);
    expect(Math.abs(second.logLik - exact)).toBeLessThan(Math.abs(first.logLik - exact));
  });
});
