// The outer product of the people's scores in the working parameters.
import type { Matrix } from "ml-matrix";
import type { SlotLinks } from "../likelihood/person-scores.ts";
import { matrixOf } from "./matrices.ts";
import { type Evaluation, MODE_TOLERANCE, type Objective } from "./objective.ts";
import { type Point, valuesAt } from "./parameterisation.ts";

export function slotLinks({ tape, slots, working }: Point): SlotLinks {
  const jacobian = tape.jacobian();
  const starts = new Int32Array(slots.length + 1);
  const [parameters, slopes]: number[][] = [[], []];
  for (let slot = 0; slot < slots.length; slot++) {
    for (const [free, slope] of jacobian[slots[slot]]) {
      parameters.push(free);
      slopes.push(slope);
    }
    starts[slot + 1] = slopes.length;
  }
  return { size: working.length, starts, parameters: Int32Array.from(parameters), slopes: Float64Array.from(slopes) };
}

/** The symmetric matrix of sums that were each added to one half or the other. */
export const symmetrised = (sums: Float64Array, size: number): Matrix =>
  matrixOf(size, size, (i, j) => (i === j ? sums[i * size + i] : sums[i * size + j] + sums[j * size + i]));

/** The estimate of the information by Berndt et al. (1974) or, with `squared` weights, the variance of the gradient. */
export async function outerProduct(
  objective: Objective,
  point: Point,
  { squared = false, people }: { squared?: boolean; people?: Int32Array } = {},
): Promise<{ at: Evaluation; matrix: Matrix } | undefined> {
  const slots = valuesAt(point.tape, point.slots);
  const size = point.working.length;
  const sums = await objective.sum(
    {
      kind: "outer product",
      slots,
      pass: { tolerance: MODE_TOLERANCE.rough, people },
      links: slotLinks(point),
      squared,
    },
    1 + slots.length + size * size,
  );
  const at = objective.finish(point, sums[0], sums.subarray(1));
  return at && { at, matrix: symmetrised(sums.subarray(1 + slots.length), size) };
}
