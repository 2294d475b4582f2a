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
  const n = matrix.rows;
  const factor = choleskyOf(matrix)?.to2DArray();
  if (!factor) return undefined;
  // Inverting the factor by rows takes a third of the work of the library's general solver, and reads memory in order.
  const columns = factor.map((_, j) => {
    const column = new Float64Array(n);
    for (let i = j; i < n; i++) {
      const row = factor[i];
      let total = i === j ? 1 : 0;
      for (let k = j; k < i; k++) total -= row[k] * column[k];
      column[i] = total / row[i];
    }
    return column;
  });
  const inverse = new Matrix(n, n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) {
      const [a, b] = [columns[i], columns[j]];
      let total = 0;
      for (let k = i; k < n; k++) total += a[k] * b[k];
      inverse.set(i, j, total).set(j, i, total);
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
