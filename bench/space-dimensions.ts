// How often ten-fold cross-validation over 0 to 3 dimensions finds the true number. It takes some minutes.
import { range } from "../generator/index.ts";
import { space } from "../src/index.ts";
import { CRITERIA } from "../src/space/result.ts";
import type { Bench } from "./harness.ts";
import { simulateSpace } from "./space-design.ts";

const SETS = 50;

export async function run(bench: Bench): Promise<void> {
  for (const dimensions of [0, 1, 2]) {
    const right = { rss: 0, uce: 0, ure: 0 };
    for (const seed of range(SETS)) {
      const { columns } = simulateSpace({ people: 1000, items: 24, dimensions, gamma: 1.7, seed: seed + 1 });
      const models = (await space(columns, { dims: [0, 1, 2, 3], starts: 1 })).crossValidation?.models ?? [];
      for (const measure of CRITERIA)
        right[measure] += +(models.toSorted((a, b) => a[measure] - b[measure])[0].dimensions === dimensions);
    }
    bench.report(
      `Space, 1,000 × 24, γ = 1.7: data sets of ${SETS} in which the true dimension, ${dimensions}, is chosen`,
      `${right.rss} by RSS, ${right.uce} by UCE and ${right.ure} by URE`,
      "45 by RSS",
    );
  }
}
