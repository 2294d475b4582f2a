// Gauss-Hermite grids for a few jointly normal variables, in as many dimensions as they span.
import { inner } from "../likelihood/dense.ts";
import { gaussHermite } from "../likelihood/gauss-hermite.ts";

/** By the number of dimensions: nodes in each, and the weight under which a point is dropped. */
const RULES: [nodes: number, least: number][] = [
  [1, 0],
  [101, 1e-16],
  [61, 1e-12],
  [25, 1e-9],
  [15, 1e-8],
];

export const MOST_DIMENSIONS = RULES.length - 1;

export interface Grid {
  weights: Float64Array;
  /** By variable, then by point. */
  values: Float64Array[];
}

const standard: Grid[] = [];

/** For independent standard normal variables. */
export function standardGrid(dimensions: number): Grid {
  if (!standard[dimensions]) {
    const [size, least] = RULES[dimensions];
    const { nodes, weights } = gaussHermite(size);
    let points = [{ z: [] as number[], weight: 1 }];
    for (let d = 0; d < dimensions; d++)
      points = points.flatMap(({ z, weight }) =>
        nodes.flatMap((x, i) => (weight * weights[i] > least ? [{ z: [...z, x], weight: weight * weights[i] }] : [])),
      );
    const total = points.reduce((sum, { weight }) => sum + weight, 0);
    standard[dimensions] = {
      weights: Float64Array.from(points, ({ weight }) => weight / total),
      values: Array.from({ length: dimensions }, (_, d) => Float64Array.from(points, ({ z }) => z[d])),
    };
  }
  return standard[dimensions];
}

/** The covariance of two linear combinations of variables. */
export const covarianceAlong = (a: number[], b: number[], covariance: number[][]): number =>
  a.reduce((sum, x, i) => (x === 0 ? sum : sum + x * inner(b, covariance[i])), 0);

/** For the combinations `rows` of centred normal variables. Undefined if they span too many dimensions. */
export function gridOver(rows: number[][], covariance: number[][]): Grid | undefined {
  // A Cholesky factor by columns, with none for a variable that the earlier ones determine.
  const columns: number[][] = [];
  for (const [j, row] of rows.entries()) {
    const rest = rows.map((other, i) =>
      columns.reduce((left, column) => left - column[i] * column[j], covarianceAlong(other, row, covariance)),
    );
    if (rest[j] > 1e-11 * covarianceAlong(row, row, covariance) && rest[j] > 0)
      columns.push(rest.map((entry) => entry / Math.sqrt(rest[j])));
  }
  if (columns.length > MOST_DIMENSIONS) return undefined;
  const { weights, values: z } = standardGrid(columns.length);
  const values = rows.map((_, i) => {
    const value = new Float64Array(weights.length);
    for (const [d, column] of columns.entries()) for (let n = 0; n < value.length; n++) value[n] += column[i] * z[d][n];
    return value;
  });
  return { weights, values };
}
