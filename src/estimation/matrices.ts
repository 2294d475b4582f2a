// Symmetric matrices whose rows differ widely in scale, as information matrices do.

import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { factorise, invert } from "../likelihood/dense.ts";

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

/** On flat arrays, since the library's solver is several times slower, and no thread shares this work. It overwrites `flat`. */
export function flatInverse(flat: Float64Array, n: number): Float64Array | undefined {
  if (!factorise(flat, n, new Float64Array(n))) return undefined;
  const inverse = new Float64Array(n * n);
  invert(flat, n, inverse);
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
