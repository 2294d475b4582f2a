// Which item loops run as WebAssembly SIMD. The model and the data alone decide, so every thread does the same.
import { type Families, linkSimd } from "../../generator/index.ts";
import type { KernelSource } from "../../specs/kernel.ts";
import { BUILT_IN } from "./families.ts";
import type { Layout } from "./layout.ts";
import type { Sample } from "./sample.ts";

export interface SimdLimits {
  /** In all the classes that qualify. Printing takes some milliseconds, which a small fit would not win back. */
  responses: number;
  /** The mean number of responses in a class, among the people who have any there. */
  run: number;
}

export const WORTH_SIMD: SimdLimits = { responses: 100_000, run: 6 };
export const ALWAYS_SIMD: SimdLimits = { responses: 0, run: 0 };
const MOST_LOADINGS = 3;

/** The kernel with SIMD loops for the classes where they pay, or nothing if there are none. */
export function simdKernel(
  source: KernelSource,
  families: Families,
  layout: Layout,
  { bounds, responses, cells }: Sample,
  limits: SimdLimits,
): KernelSource | undefined {
  if (responses.length < limits.responses) return undefined;
  const { classes } = layout.structure;
  const chosen = classes.flatMap(({ family, factors }, index) => {
    // In a user's family, the branch that a response takes may depend on the parameters.
    if (families.get(family) !== BUILT_IN.get(family) || factors.length > MOST_LOADINGS) return [];
    let [total, people, longest] = [0, 0, 0];
    for (let b = index; b < bounds.length - 1; b += classes.length) {
      const run = bounds[b + 1] - bounds[b];
      total += run;
      people += Math.min(run, 1);
      longest = Math.max(longest, run);
    }
    return total > 0 && total >= limits.run * people ? [{ index, longest, total }] : [];
  });
  if (chosen.reduce((sum, { total }) => sum + total, 0) < limits.responses) return undefined;
  return linkSimd(source, families, { classes: chosen, cells: cells.length, slots: layout.size });
}
