// A rough least-squares factor analysis of the items' correlations, with the model's pattern of loadings.
import { QrDecomposition } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { choleskyOf, eigenpairs, matrixOf } from "./matrices.ts";

export interface FactorStart {
  /** By item, then by latent variable, with both standardised. */
  loadings: number[][];
  correlations: number[][];
  communalities: number[];
}

const MOST_COMMUNALITY = 0.85;
/** Pulls each loading towards its first guess, which keeps it off zero, where the likelihood has a saddle. */
const RIDGE = 0.02;

/** The leading factor of some items' correlations. */
function principalAxis(members: number[], correlation: (i: number, j: number) => number): number[] {
  const rows = members.map((i) => members.map((j) => correlation(i, j)));
  const strength = (row: number[]): number => row.reduce((sum, r) => sum + (Math.abs(r) || 0), 0);
  const anchor = rows.reduce((best, row) => (strength(row) > strength(best) ? row : best));
  const axis = anchor.map((r): number => (r < 0 ? -0.5 : 0.5));
  for (let sweep = 0; sweep < 4; sweep++)
    for (const [i, row] of rows.entries()) {
      let [top, bottom] = [RIDGE * axis[i], RIDGE];
      for (let j = 0; j < row.length; j++)
        if (!Number.isNaN(row[j])) {
          top += row[j] * axis[j];
          bottom += axis[j] ** 2;
        }
      axis[i] = Math.max(-0.9, Math.min(0.9, top / bottom));
    }
  const sign = axis.reduce((sum, value) => sum + value) < 0 ? -1 : 1;
  return axis.map((value) => sign * value);
}

/** Principal axes, turned so that item k has no loading after the k-th factor. */
function echelonLoadings(observed: Float64Array[], q: number): number[][] {
  const n = observed.length;
  const largest = observed.map((row) => row.reduce((most, r) => Math.max(most, Math.abs(r) || 0), 0));
  const axes = eigenpairs(matrixOf(n, n, (i, j) => (i === j ? largest[i] : observed[i][j] || 0))).reverse();
  const loadings = matrixOf(n, q, (i, k) => axes[k].vector[i] * Math.sqrt(Math.max(axes[k].value, 0.1)));
  return loadings
    .mmul(new QrDecomposition(loadings.subMatrix(0, q - 1, 0, q - 1).transpose()).orthogonalMatrix)
    .to2DArray();
}

/** Shrinks correlations towards zero until they are safely those of a distribution. */
export function makeDefinite(correlations: number[][]): void {
  const q = correlations.length;
  while (!choleskyOf(matrixOf(q, q, (f, g) => (f === g ? 0.9 : correlations[f][g]))))
    for (const f of range(q)) for (const g of range(q)) if (f !== g) correlations[f][g] *= 0.9;
}

export function factorStart(
  observed: Float64Array[],
  patterns: number[][],
  q: number,
  correlated: (f: number, g: number) => boolean,
): FactorStart {
  const n = patterns.length;
  const members = range(q).map((f) => range(n).filter((j) => patterns[j].includes(f)));
  const correlations = range(q).map((f) => range(q).map((g) => Number(f === g)));
  const echelon = q > 1 && n > q && members.every((items, f) => items.length === n - f && items[0] === f);
  const loadings = echelon ? echelonLoadings(observed, q) : patterns.map(() => Array<number>(q).fill(0));
  if (!echelon)
    for (const [f, items] of members.entries())
      if (items.length > 0)
        for (const [k, value] of principalAxis(items, (i, j) => observed[i][j]).entries())
          loadings[items[k]][f] =
            ((value < 0 ? -1 : 1) * Math.max(Math.abs(value), 0.2)) / Math.sqrt(patterns[items[k]].length);
  const guesses = loadings.map((row) => [...row]);
  /** An item's correlation with a factor, and with another item. */
  const withFactor = (j: number, f: number): number =>
    patterns[j].reduce((sum, g) => sum + loadings[j][g] * correlations[g][f], 0);
  const implied = (i: number, j: number): number =>
    patterns[i].reduce((sum, f) => sum + loadings[i][f] * withFactor(j, f), 0);
  const limit = (j: number): void => {
    const excess = Math.sqrt(Math.max(1, implied(j, j) / MOST_COMMUNALITY));
    for (const f of patterns[j]) loadings[j][f] /= excess;
  };

  const overlapping = patterns.some((pattern) => pattern.length > 1);
  for (let sweep = 0; sweep < (echelon ? 0 : overlapping ? 12 : 1); sweep++) {
    for (const f of range(q))
      for (const g of range(f).filter((other) => correlated(f, other))) {
        let [top, bottom] = [0, RIDGE];
        for (const i of members[f])
          for (const j of members[g]) {
            if (Number.isNaN(observed[i][j])) continue;
            const slope = loadings[i][f] * loadings[j][g] + loadings[i][g] * loadings[j][f];
            top += slope * (observed[i][j] - implied(i, j));
            bottom += slope ** 2;
          }
        correlations[f][g] = Math.max(-0.85, Math.min(0.85, correlations[f][g] + top / bottom));
        correlations[g][f] = correlations[f][g];
      }
    makeDefinite(correlations);
    if (!overlapping) break;
    const structure = range(n).map((j) => range(q).map((f) => withFactor(j, f)));
    for (const i of range(n)) {
      for (const f of patterns[i]) {
        let [top, bottom] = [RIDGE * (guesses[i][f] - loadings[i][f]), RIDGE];
        for (let j = 0; j < n; j++) {
          if (Number.isNaN(observed[i][j])) continue;
          let residual = observed[i][j];
          for (const g of patterns[i]) residual -= loadings[i][g] * structure[j][g];
          top += structure[j][f] * residual;
          bottom += structure[j][f] ** 2;
        }
        loadings[i][f] += top / bottom;
      }
      limit(i);
      structure[i] = range(q).map((f) => withFactor(i, f));
    }
  }
  for (const j of range(n)) limit(j);
  return { loadings, correlations, communalities: range(n).map((j) => Math.max(implied(j, j), 0.02)) };
}
