// Where a rule's nodes lie for one person: z = centre + root x, with root lower triangular.
import { range } from "../../generator/index.ts";
import { factorise, invert } from "./dense.ts";

/** It also holds the derivatives of a function in each of these. */
export interface Placement {
  centre: Float64Array;
  root: Float64Array;
}

export const placement = (q: number): Placement => ({ centre: new Float64Array(q), root: new Float64Array(q * q) });

/** The algebra of placements, with scratch space of its own. Matrices are q × q, by rows. */
export class Roots {
  readonly #q: number;
  readonly #scratch: Float64Array[];

  constructor(q: number) {
    this.#q = q;
    this.#scratch = range(4).map(() => new Float64Array(q * q));
  }

  /** Overwrites a symmetric matrix with its lower Cholesky factor. False if it has none. */
  cholesky(a: Float64Array): boolean {
    const q = this.#q;
    if (!factorise(a, q, this.#scratch[0])) return false;
    for (let j = 0; j < q; j++) {
      const pivot = 1 / Math.sqrt(a[j * q + j]);
      for (let i = 0; i < q; i++) a[i * q + j] = i < j ? 0 : i === j ? pivot : a[i * q + j] * pivot;
    }
    return true;
  }

  /** The lower Cholesky factor of a matrix's inverse, from the matrix's own L D L′. */
  ofInverse(factor: Float64Array, root: Float64Array): boolean {
    invert(factor, this.#q, root);
    return this.cholesky(root);
  }

  /** out = a b, with either transposed. */
  times(a: Float64Array, turnA: boolean, b: Float64Array, turnB: boolean, out: Float64Array): Float64Array {
    const q = this.#q;
    for (let i = 0; i < q; i++)
      for (let j = 0; j < q; j++) {
        let total = 0;
        for (let k = 0; k < q; k++) total += a[turnA ? k * q + i : i * q + k] * b[turnB ? j * q + k : k * q + j];
        out[i * q + j] = total;
      }
    return out;
  }

  /** The symmetric S for which a change dA in A = root root′ changes the function by tr(S root⁻¹ dA root⁻ᵀ). */
  #whitened(root: Float64Array, rootBar: Float64Array): Float64Array {
    const q = this.#q;
    const s = this.times(root, true, rootBar, false, this.#scratch[0]);
    for (let i = 0; i < q; i++) for (let j = 0; j <= i; j++) s[i * q + j] = s[j * q + i] = s[i * q + j] / 2;
    return s;
  }

  /** From the derivative in the root of A⁻¹ to that in each unique entry of A. */
  towardsInverse(root: Float64Array, rootBar: Float64Array, out: Float64Array): void {
    const q = this.#q;
    this.times(this.times(root, false, this.#whitened(root, rootBar), false, this.#scratch[1]), false, root, true, out);
    for (let i = 0; i < q; i++) for (let j = 0; j < q; j++) out[i * q + j] *= j > i ? 0 : i === j ? -1 : -2;
  }

  /** From the derivative in the root of A to that in A, as a symmetric matrix. */
  towardsSquare(root: Float64Array, rootBar: Float64Array, out: Float64Array): void {
    const inverse = this.inverse(root, this.#scratch[2]);
    this.times(
      this.times(inverse, true, this.#whitened(root, rootBar), false, this.#scratch[1]),
      false,
      inverse,
      false,
      out,
    );
  }

  inverse(root: Float64Array, out: Float64Array): Float64Array {
    const q = this.#q;
    for (let j = 0; j < q; j++)
      for (let i = 0; i < q; i++) {
        let total = Number(i === j);
        for (let k = j; k < i; k++) total -= root[i * q + k] * out[k * q + j];
        out[i * q + j] = total / root[i * q + i];
      }
    return out;
  }
}
