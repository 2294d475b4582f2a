import type { FamilySpec } from "../family.ts";
import { adjacentStart } from "../starts.ts";

/** Muraki's (1992) generalised partial credit model. Two categories give the 2PL, which costs less. */
export default {
  name: "gpcm",
  response: "ordinal",
  logDensity: `top == 1
    ? log(logistic((y > 0 ? 1 : -1) * (eta + b[1])))
    : y * eta + cumulative[y] - logsumexp(c * eta + cumulative[c])`,
  start: adjacentStart,
  crossings: (intercepts) => intercepts.map((b) => -b),
} satisfies FamilySpec;
