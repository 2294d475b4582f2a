// Rotation of exploratory loadings by gradient projection (Jennrich, 2001, 2002), and its derivative.
import { inverse, Matrix, QrDecomposition, SingularValueDecomposition, solve } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { matrixOf } from "../estimation/matrices.ts";
import { randomStream } from "../random.ts";

export const ROTATIONS = ["oblimin", "geomin", "varimax", "none"] as const;

export type RotationMethod = Exclude<(typeof ROTATIONS)[number], "none">;

const RANDOM_STARTS = 10;
const GEOMIN_OFFSET = 0.01;

/** The value to minimise, and its derivative in the loadings. */
type Criterion = (loadings: Matrix) => { value: number; slope: Matrix };

/** A criterion whose derivative is each loading times a weight that depends on the squared loadings. */
function weighted(weigh: (squares: Matrix) => { value: number; weight: (i: number, k: number) => number }): Criterion {
  return (loadings) => {
    const { value, weight } = weigh(loadings.clone().mul(loadings));
    return { value, slope: matrixOf(loadings.rows, loadings.columns, (i, k) => loadings.get(i, k) * weight(i, k)) };
  };
}

const CRITERIA: Record<RotationMethod, Criterion> = {
  varimax: weighted((squares) => {
    const centred = squares.subRowVector(squares.mean("column"));
    return { value: -(centred.norm("frobenius") ** 2) / 4, weight: (i, k) => -centred.get(i, k) };
  }),
  oblimin: weighted((squares) => {
    const totals = squares.sum("row");
    return {
      value: (totals.reduce((sum, total) => sum + total ** 2, 0) - squares.norm("frobenius") ** 2) / 4,
      weight: (i, k) => totals[i] - squares.get(i, k),
    };
  }),
  geomin: weighted((squares) => {
    const means = squares
      .add(GEOMIN_OFFSET)
      .product("row")
      .map((product) => product ** (1 / squares.columns));
    return {
      value: means.reduce((sum, mean) => sum + mean),
      weight: (i, k) => (2 * means[i]) / squares.columns / squares.get(i, k),
    };
  }),
};

/** The loadings after a turn whose columns are the new factors, in terms of the old. */
export const turned = (loadings: Matrix, turn: Matrix): Matrix => loadings.mmul(inverse(turn).transpose());

/** The criterion, and its gradient in the turn within the set of turns that are allowed. */
function assess(method: RotationMethod, loadings: Matrix, turn: Matrix): { value: number; gradient: Matrix } {
  const back = inverse(turn);
  const rotated = loadings.mmul(back.transpose());
  const { value, slope } = CRITERIA[method](rotated);
  const gradient = rotated.transpose().mmul(slope).mmul(back).transpose().neg();
  const inner = turn.transpose().mmul(gradient);
  const normal = method === "varimax" ? inner.add(inner.transpose()).mul(0.5) : Matrix.diag(inner.diag());
  return { value, gradient: gradient.sub(turn.mmul(normal)) };
}

function allowed(method: RotationMethod, turn: Matrix): Matrix {
  if (method !== "varimax") return turn.clone().divRowVector(turn.clone().mul(turn).sum("column").map(Math.sqrt));
  const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(turn);
  return leftSingularVectors.mmul(rightSingularVectors.transpose());
}

function descend(
  method: RotationMethod,
  loadings: Matrix,
  start: Matrix,
  tolerance: number,
): { turn: Matrix; value: number; settled: boolean } {
  let turn = start;
  let here = assess(method, loadings, turn);
  let size = 1 / loadings.norm("frobenius") ** 2;
  for (let steps = 0; steps < 5000; steps++) {
    const steepness = here.gradient.norm("frobenius");
    if (steepness < tolerance * (1 + Math.abs(here.value))) return { turn, value: here.value, settled: true };
    const next = allowed(method, here.gradient.clone().mul(-size).add(turn));
    const there = assess(method, loadings, next);
    const better = here.value - there.value > 0.1 * size * steepness ** 2;
    size *= better ? 1.3 : 0.4;
    if (better) [turn, here] = [next, there];
  }
  return { turn, value: here.value, settled: false };
}

/** The best turn from several starts, with factors in order of size and each one's loadings summing to a positive number. */
export function bestTurn(method: RotationMethod, loadings: Matrix): { turn: Matrix; settled: boolean } {
  const q = loadings.columns;
  const random = randomStream(1);
  const starts = [
    Matrix.eye(q),
    ...range(RANDOM_STARTS).map(() => new QrDecomposition(matrixOf(q, q, random.normal)).orthogonalMatrix),
  ];
  const rough = starts
    .map((start) => descend(method, loadings, start, 1e-3))
    .reduce((a, b) => (b.value < a.value ? b : a));
  const { turn, settled } = descend(method, loadings, rough.turn, 1e-6);
  const rotated = turned(loadings, turn);
  const sizes = rotated.clone().mul(rotated).sum("column");
  const order = range(q).sort((a, b) => sizes[b] - sizes[a]);
  return {
    turn: turn.mulRowVector(rotated.sum("column").map((sum) => (sum < 0 ? -1 : 1))).subMatrixColumn(order),
    settled,
  };
}

/** How the turn moves with each loading (by rows), from the conditions that hold at the criterion's minimum. */
export function turnSlopes(method: RotationMethod, loadings: Matrix, turn: Matrix): Matrix {
  const conditions = (a: Matrix, t: Matrix): number[] => {
    const stationary = t.transpose().mmul(assess(method, a, t).gradient);
    const gram = t.transpose().mmul(t);
    return matrixOf(t.rows, t.rows, (i, k) =>
      i === k || (method === "varimax" && i < k) ? gram.get(i, k) : stationary.get(i, k),
    ).to1DArray();
  };
  const jacobian = (of: Matrix, f: (moved: Matrix) => number[]): Matrix =>
    new Matrix(
      range(of.size).map((at) => {
        const [i, k] = [Math.floor(at / of.columns), at % of.columns];
        const [above, below] = [1e-6, -1e-6].map((step) => f(of.clone().set(i, k, of.get(i, k) + step)));
        return above.map((value, e) => (value - below[e]) / 2e-6);
      }),
    ).transpose();
  return solve(
    jacobian(turn, (t) => conditions(loadings, t)),
    jacobian(loadings, (a) => conditions(a, turn)),
    true,
  ).neg();
}
