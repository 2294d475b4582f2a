import { inverse, Matrix } from "ml-matrix";
import type { Population } from "../fitted.ts";
import type { Rotation } from "../result.ts";

/** An exploratory fit's latent variables are reported as its rotated factors. */
export function rotated(z: ArrayLike<number>, rotation?: Rotation): number[] {
  const values: number[] = [];
  for (let k = 0; k < z.length; k++)
    values.push(rotation ? rotation.matrix.reduce((sum, row, f) => sum + row[k] * z[f], 0) : z[k]);
  return values;
}

/** The same distribution of responses, stated in the rotated factors. */
export function rotatedPopulation(population: Population, rotation?: Rotation): Population {
  if (!rotation) return population;
  const { mean, slopes, covariance, items } = population;
  const turn = new Matrix(rotation.matrix).transpose();
  const back = inverse(turn);
  return {
    mean: rotated(mean, rotation),
    slopes: slopes[0].length ? turn.mmul(new Matrix(slopes)).to2DArray() : slopes,
    covariance: turn.mmul(new Matrix(covariance)).mmul(turn.transpose()).to2DArray(),
    items: items.map((item) => ({ ...item, loadings: new Matrix(item.loadings).mmul(back).to2DArray() })),
  };
}
