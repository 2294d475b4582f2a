import type { Rotation } from "../result.ts";

/** An exploratory fit's latent variables are reported as its rotated factors. */
export function rotated(z: ArrayLike<number>, rotation?: Rotation): number[] {
  const values: number[] = [];
  for (let k = 0; k < z.length; k++)
    values.push(rotation ? rotation.matrix.reduce((sum, row, f) => sum + row[k] * z[f], 0) : z[k]);
  return values;
}
