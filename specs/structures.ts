// The structures that ship prebuilt in generated/. Any other is compiled when it is fitted.
import type { ItemClass, Structure } from "./kernel.ts";

const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

/** Each factor has items of its own. */
function clusters(dimensions: number, family: string, categories?: number[]): Structure {
  const classes = range(dimensions).flatMap((f): ItemClass[] =>
    categories ? categories.map((k) => ({ family, categories: k, factors: [f] })) : [{ family, factors: [f] }],
  );
  return { dimensions, classes };
}

/** Four graded clusters, joined by cross-loadings (Andersson et al., 2023). */
function joined(pairs: string): Structure {
  const cross = pairs.split(" ").map((pair) => ({ family: "graded", factors: [...pair].map(Number) }));
  return { dimensions: 4, classes: [...clusters(4, "graded").classes, ...cross] };
}

/** Scores, times and counts on a factor each, with a residual factor for each task (Zhang et al., 2024). */
function mixed(counts: string, tasks: number): Structure {
  const classes = ["graded", "normal", counts].flatMap((family, f) =>
    tasks === 0 ? [{ family, factors: [f] }] : range(tasks).map((task) => ({ family, factors: [f, 3 + task] })),
  );
  return { dimensions: 3 + tasks, classes };
}

export const STRUCTURES: Record<string, Structure> = {
  ...Object.fromEntries([1, 2, 3, 4, 5].map((q) => [`graded-${q}`, clusters(q, "graded")])),
  ...Object.fromEntries([1, 2, 3, 4].map((q) => [`normal-${q}`, clusters(q, "normal")])),
  "gpcm-1": clusters(1, "gpcm", [2, 3, 4, 5]),
  "gpcm-3": clusters(3, "gpcm", [2, 3]),
  "poisson-1": clusters(1, "poisson"),
  "negbin-1": clusters(1, "negbin"),
  "graded-ring": joined("01 12 23 03"),
  "graded-pairs": joined("01 02 03 12 13 23"),
  "mixed-poisson": mixed("poisson", 0),
  "mixed-negbin": mixed("negbin", 0),
  "mixed-negbin-3-tasks": mixed("negbin", 3),
  "mixed-negbin-6-tasks": mixed("negbin", 6),
};
