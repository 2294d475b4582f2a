import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { type Estimate, fit } from "../../src/index.ts";
import { bestTurn, turned } from "../../src/inference/rotation.ts";
import { expectClean, named } from "../support/fits.ts";
import { gradedItems, range, simulate, sum } from "../support/simulate.ts";

const rows = simulate(31, 600, (draw) => {
  const f = draw.normal();
  return { ...gradedItems(draw, "p", 4, 1.3 * f), ...gradedItems(draw, "q", 4, 0.4 * f + draw.normal()) };
}).map(({ p1, q1, ...rest }) => ({ p1, q1, ...rest }));
const items = Object.keys(rows[0]);
const matrixOf = (entries: Estimate[]): Matrix =>
  new Matrix(items.map((item) => ["F1", "F2"].map((f) => named(entries, `${f}=~${item}`).estimate)));

/** To be minimised, from the squares of the two columns. */
const CRITERIA = {
  varimax: (squares: number[][]) =>
    sum(
      [0, 1].map(
        (k) => sum(squares.map((row) => row[k])) ** 2 / squares.length - sum(squares.map((row) => row[k] ** 2)),
      ),
    ),
  oblimin: (squares: number[][]) => sum(squares.map(([a, b]) => a * b)),
  geomin: (squares: number[][]) => sum(squares.map(([a, b]) => Math.sqrt((a + 0.01) * (b + 0.01)))),
};

test("without rotation, the loadings are in echelon form", async () => {
  const result = await fit(rows, { factors: 2, rotation: "none" });
  expectClean(result);
  expect(result.rotation).toBeUndefined();
  expect(result.nFree).toBe(15 + 16);
  for (const name of ["F2=~p1", "F1~~F2"])
    expect(named(result.parameters, name)).toMatchObject({ estimate: 0, free: false });
});

describe.each(["varimax", "oblimin", "geomin"] as const)("%s", async (rotation) => {
  const result = await fit(rows, { factors: 2, rotation });
  const [unrotated, rotated] = [result.parameters, result.rotation.loadings].map(matrixOf);

  test("keeps the covariance of the predictors", () => {
    const r = rotation === "varimax" ? 0 : named(result.rotation.correlations, "F1~~F2").estimate;
    const implied = rotated.mmul(Matrix.ones(2, 2).mul(r).set(0, 0, 1).set(1, 1, 1)).mmul(rotated.transpose());
    expect(implied.sub(unrotated.mmul(unrotated.transpose())).abs().max()).toBeLessThan(1e-8);
  });

  test("is at least as simple as any rotation on a grid of angles", () => {
    const criterion = (loadings: Matrix) => CRITERIA[rotation](Matrix.mul(loadings, loadings).to2DArray());
    const angles = range(90).map((k) => (k * Math.PI) / 90);
    const values = angles.flatMap((u) =>
      (rotation === "varimax" ? [u + Math.PI / 2] : angles.filter((v) => v > u)).map((v) =>
        criterion(unrotated.mmul(inverse(new Matrix([u, v].map((angle) => [Math.cos(angle), Math.sin(angle)]))))),
      ),
    );
    expect(criterion(rotated)).toBeLessThanOrEqual(Math.min(...values));
  });

  test("has the errors that rotating nudged loadings again gives", () => {
    const free = result.parameters.filter(({ kind, free: isFree }) => kind === "loading" && isFree);
    const step = 0.01;
    const slopes = new Matrix(
      free.map(({ name }) => {
        const [above, below] = [step, -step].map((by) => {
          const moved = matrixOf(
            result.parameters.map((p) => (p.name === name ? { ...p, estimate: p.estimate + by } : p)),
          );
          const { turn } = bestTurn(rotation, moved);
          const correlation = rotation === "varimax" ? [] : [turn.transpose().mmul(turn).get(0, 1)];
          return [...turned(moved, turn).transpose().to1DArray(), ...correlation];
        });
        return above.map((value, k) => (value - below[k]) / (2 * step));
      }),
    );
    const covariance = new Matrix(free.map((a) => free.map((b) => result.covariance.matrix[a.index][b.index])));
    const variances = slopes.transpose().mmul(covariance).mmul(slopes).diag();
    const reported = [...result.rotation.loadings, ...result.rotation.correlations];
    expect(reported).toHaveLength(variances.length);
    for (const [k, { name, se }] of reported.entries()) expect(se / Math.sqrt(variances[k]), name).toBeCloseTo(1, 2);
  });

  test("does not depend on the order of the columns", async () => {
    const reordered = rows.map(({ q3, p4, ...rest }) => ({ q3, p4, ...rest }));
    const other = await fit(reordered, { factors: 2, rotation });
    for (const { name, estimate, se } of result.rotation.loadings) {
      expect(named(other.rotation.loadings, name).estimate).toBeCloseTo(estimate, 2);
      expect(named(other.rotation.loadings, name).se).toBeCloseTo(se, 3);
    }
  });
});
