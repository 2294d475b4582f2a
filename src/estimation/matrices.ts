// Symmetric matrices whose rows differ widely in scale, as information matrices do.

import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";

export function matrixOf(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  const matrix = new Matrix(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix.set(i, j, entry(i, j));
  return matrix;
}

export const scaled = (matrix: Matrix, scales: ArrayLike<number>): Matrix =>
  matrixOf(matrix.rows, matrix.rows, (i, j) => matrix.get(i, j) * (scales[i] * scales[j]));

/** What turns the matrix into one with a unit diagonal. */
export const unitScales = (matrix: Matrix): number[] =>
  matrix.diag().map((entry) => (entry === 0 ? 1 : 1 / Math.sqrt(Math.abs(entry))));

export function choleskyOf(matrix: Matrix): Matrix | undefined {
  const decomposition = new CholeskyDecomposition(matrix);
  return decomposition.isPositiveDefinite() ? decomposition.lowerTriangularMatrix : undefined;
}

/** The inverse, or undefined if the matrix is not positive definite. */
export function inverseOf(matrix: Matrix): Matrix | undefined {
  const inverse = flatInverse(flatten(matrix), matrix.rows);
  return inverse && Matrix.from1DArray(matrix.rows, matrix.rows, inverse);
}

export function flatten(matrix: Matrix): Float64Array {
  const flat = new Float64Array(matrix.size);
  for (let i = 0; i < matrix.rows; i++) flat.set(matrix.getRow(i), i * matrix.columns);
  return flat;
}

/** Each row from `first` on times x, over a run of columns. Four rows at a time keep the processor's adders busy. */
function timesRows(a: Float64Array, first: number, x: Float64Array, from: number, to: number, out: Float64Array): void {
  const n = x.length;
  for (let i = first; i < n; i += 4) {
    // Past the last row, that row is done again.
    const r0 = i * n;
    const r1 = Math.min(i + 1, n - 1) * n;
    const r2 = Math.min(i + 2, n - 1) * n;
    const r3 = Math.min(i + 3, n - 1) * n;
    let t0 = 0;
    let t1 = 0;
    let t2 = 0;
    let t3 = 0;
    for (let k = from; k < to; k++) {
      const value = x[k];
      t0 += a[r0 + k] * value;
      t1 += a[r1 + k] * value;
      t2 += a[r2 + k] * value;
      t3 += a[r3 + k] * value;
    }
    out[i] = t0;
    out[i + 1] = t1;
    out[i + 2] = t2;
    out[i + 3] = t3;
  }
}

/**
 * By way of L D L′, on flat arrays, since the library's solver is many times slower and no thread shares this work.
 * It overwrites `flat`.
 */
export function flatInverse(flat: Float64Array, n: number): Float64Array | undefined {
  const x = new Float64Array(n);
  const products = new Float64Array(n + 3);
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < j; k++) x[k] = flat[j * n + k] * flat[k * n + k];
    timesRows(flat, j, x, 0, j, products);
    const pivot = flat[j * n + j] - products[j];
    if (!(pivot > 0)) return undefined;
    flat[j * n + j] = pivot;
    for (let i = j + 1; i < n; i++) flat[i * n + j] = (flat[i * n + j] - products[i]) / pivot;
  }
  const inverse = new Float64Array(n * n);
  for (let j = n - 1; j >= 0; j--) {
    for (let k = j + 1; k < n; k++) x[k] = flat[k * n + j];
    timesRows(inverse, j + 1, x, j + 1, n, products);
    let diagonal = 1 / flat[j * n + j];
    for (let i = j + 1; i < n; i++) {
      inverse[i * n + j] = -products[i];
      inverse[j * n + i] = -products[i];
      diagonal += x[i] * products[i];
    }
    inverse[j * n + j] = diagonal;
  }
  return inverse;
}

/** Eigenvalues from the smallest up, each with its vector. */
export function eigenpairs(matrix: Matrix): { value: number; vector: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) }))
    .sort((a, b) => a.value - b.value);
}

export function times(matrix: Matrix, vector: ArrayLike<number>): Float64Array {
  const product = new Float64Array(matrix.rows);
  for (let i = 0; i < matrix.rows; i++)
    for (let j = 0; j < matrix.columns; j++) product[i] += matrix.get(i, j) * vector[j];
  return product;
}

export const quadraticForm = (matrix: Matrix, vector: ArrayLike<number>): number =>
  times(matrix, vector).reduce((total, value, i) => total + value * vector[i], 0);
