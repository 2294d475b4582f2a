// What the information matrix says of a solution: which parameters sit on a bound, and which cannot be told apart.
import { Matrix } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { eigenpairs, inverseOf, matrixOf, quadraticForm, scaled, unitScales } from "../estimation/matrices.ts";
import type { Slopes } from "../estimation/tape.ts";

/** Eigenvalues of the information, scaled to a unit diagonal: one that needs a second look, and one that is zero. */
const SUSPECT = 1e-4;
const ZERO = 2e-7;
/** The same for the scores' outer product, which has no error from differencing. */
const ZERO_IN_SCORES = 1e-9;
/** A variance inflation factor at which the scores of a small model are looked at too. */
const INFLATION = 10;
/** The least share of a flat direction at which a parameter counts as part of it. */
const INVOLVED = 1e-4;

export interface Curvature {
  /** The inverse of the information over the directions that are neither held nor flat, and zero elsewhere. */
  inverse: Matrix;
  flatCount: number;
  /** Whether a quantity with these derivatives stays the same along every flat direction. */
  determines(slopes: Slopes): boolean;
  /** The parameters along which the likelihood curves upwards, so that the solution is no maximum, and the steepest such way. */
  rising: number[];
  ascent?: Float64Array;
}

const NO_FAULT = { flatCount: 0, determines: () => true, rising: [] };

/**
 * `held` parameters are treated as fixed. `scores` gives the outer product, which tells a direction that changes no
 * person's likelihood from one that is merely ill determined. `manyPeople` says whether its rank can be trusted.
 */
export async function analyseCurvature(
  information: Matrix,
  held: Set<number>,
  scores: () => Promise<Matrix | undefined>,
  manyPeople: boolean,
): Promise<Curvature> {
  const size = information.rows;
  const kept = range(size).filter((free) => !held.has(free));
  const n = kept.length;
  if (n === 0) return { inverse: new Matrix(size, size), ...NO_FAULT };
  const part = n === size ? information : information.selection(kept, kept);
  const scales = unitScales(part);
  const unit = scaled(part, scales);
  const place = Int32Array.from(range(size), (free) => kept.indexOf(free));
  const widened = (inverse: Matrix): Matrix =>
    matrixOf(size, size, (i, j) =>
      place[i] < 0 || place[j] < 0 ? 0 : inverse.get(place[i], place[j]) * (scales[place[i]] * scales[place[j]]),
    );
  const unscaled = (vector: number[]): Float64Array =>
    Float64Array.from(place, (k) => (k < 0 ? 0 : vector[k] * scales[k]));
  const plain = inverseOf(unit);
  // The trace of the inverse bounds the smallest eigenvalue, which spares most fits a decomposition.
  const inflated = manyPeople && n < 40 && plain && Math.max(...plain.diag()) > INFLATION;
  if (plain && plain.trace() < 1 / SUSPECT && !inflated) return { inverse: widened(plain), ...NO_FAULT };

  const outer = await scores();
  const unitOuter = outer && scaled(outer.selection(kept, kept), scales);
  const pairs = eigenpairs(unit);
  const unseen = (vector: number[]): boolean =>
    unitOuter !== undefined && quadraticForm(unitOuter, vector) < 100 * ZERO_IN_SCORES;
  const isFlat = ({ value, vector }: (typeof pairs)[number]): boolean =>
    Math.abs(value) < ZERO || (Math.abs(value) < SUSPECT && (value < 0 || unseen(vector)));
  const flat = pairs.filter(isFlat).map(({ vector }) => vector);
  // An approximation's own error can curve a direction along which the true likelihood is flat.
  if (flat.length === 0 && unitOuter && manyPeople)
    for (const { value, vector } of eigenpairs(scaled(unitOuter, unitScales(unitOuter)))) {
      const direction = vector.map((share, k) => share / Math.sqrt(unitOuter.get(k, k) || 1));
      const length = Math.hypot(...direction);
      if (value < ZERO_IN_SCORES) flat.push(direction.map((share) => share / length));
    }
  const rising = pairs.filter(({ value }) => value <= -SUSPECT).map(({ vector }) => vector);
  const usable = pairs.filter((pair) => pair.value > 0 && !isFlat(pair));
  const basis = matrixOf(n, Math.max(1, usable.length), (i, k) =>
    usable[k] ? usable[k].vector[i] / Math.sqrt(usable[k].value) : 0,
  );
  function determines(slopes: Slopes): boolean {
    const parts = [...slopes]
      .filter(([free]) => place[free] >= 0)
      .map(([free, slope]) => [place[free], slope * scales[place[free]]]);
    const along = (vector: number[]): number => parts.reduce((sum, [k, slope]) => sum + slope * vector[k], 0);
    return (
      flat.reduce((sum, vector) => sum + along(vector) ** 2, 0) <=
      INVOLVED * parts.reduce((sum, [, slope]) => sum + slope ** 2, 0)
    );
  }
  return {
    inverse: widened(basis.mmul(basis.transpose())),
    flatCount: flat.length,
    determines,
    rising: kept.filter((_, k) => rising.some((vector) => vector[k] ** 2 > 0.5 / n)),
    ascent: rising[0] && unscaled(rising[0]),
  };
}
