// Turning a map about the origin, which changes no distance, penalty or bound.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { range } from "../../generator/index.ts";

/** A point a row. As a rotation, a new axis a row. */
export type Points = number[][];

/** An item shorter than this, off the axes so far, gives no direction. */
const NEGLIGIBLE = 1e-10;

const product = (a: number[], b: number[]): number => a.reduce((sum, x, r) => sum + x * b[r], 0);

export const positionsOf = (items: Float64Array, starts: Int32Array, dimensions: number): Points =>
  range(starts.length - 1).map((i) => Array.from(items.subarray(starts[i], starts[i] + dimensions)));

export const turned = (points: Points, axes: Points): Points =>
  points.map((point) => axes.map((axis) => product(axis, point)));

export const rootMeanSquare = (a: Points, b: Points): number =>
  Math.sqrt(a.reduce((sum, point, i) => sum + Math.hypot(...point.map((x, r) => x - b[i][r])) ** 2, 0) / a.length);

/** The rotation or reflection that brings `points` nearest to `targets` (Schönemann, 1966). */
export function procrustes(points: Points, targets: Points): Points {
  if (points[0].length === 0) return [];
  const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(
    new Matrix(targets).transpose().mmul(new Matrix(points)),
  );
  return leftSingularVectors.mmul(rightSingularVectors.transpose()).to2DArray();
}

/**
 * The axes on which the first anchor has only its last coordinate, the second only its first and last, and so on.
 * Each anchor's new coordinate is positive. Items that follow the anchors stand in for any that gives no direction.
 */
export function echelon(points: Points, anchors: number[]): Points {
  const dimensions = points[0].length;
  const units = range(dimensions).map((r) => range(dimensions).map((s) => +(r === s)));
  const axes: Points = [];
  for (const candidate of [...anchors.map((i) => points[i]), ...points, ...units]) {
    if (axes.length === dimensions) break;
    let rest = candidate;
    // Twice, since once leaves a short remainder askew.
    for (const axis of [...axes, ...axes]) {
      const share = product(axis, rest);
      rest = rest.map((x, r) => x - share * axis[r]);
    }
    const length = Math.hypot(...rest);
    if (length > NEGLIGIBLE) axes.push(rest.map((x) => x / length));
  }
  return [...axes.slice(1), ...axes.slice(0, 1)];
}

/** The root mean square of the points along each of their principal axes, the widest first. */
export const spreadsOf = (points: Points): number[] =>
  new SingularValueDecomposition(new Matrix(points), { autoTranspose: true }).diagonal.map(
    (value) => value / Math.sqrt(points.length),
  );
