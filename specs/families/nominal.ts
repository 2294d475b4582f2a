import type { FamilySpec } from "../family.ts";
import { adjacentStart } from "../starts.ts";

/** Bock's (1972) nominal response model, with a predictor for each category and none for the first. */
export default {
  name: "nominal",
  response: "nominal",
  logDensity: "eta[y] - logsumexp(eta[c])",
  start(item) {
    const { spread, intercepts } = adjacentStart(item);
    return { spread, intercepts: intercepts.map((_, c) => intercepts.slice(0, c + 1).reduce((sum, b) => sum + b)) };
  },
} satisfies FamilySpec;
