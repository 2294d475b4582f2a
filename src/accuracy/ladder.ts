// The rules that are more accurate than a given one, and which of them a data set can afford.
import { type Approximation, isFeasible, ruleSize } from "../likelihood/methods.ts";
import { levelSizes } from "../likelihood/node-tree.ts";
import type { Posterior } from "../likelihood/posterior.ts";

/** Evaluations of an item at a node, over all people: a few seconds' work. */
const AFFORDABLE = 6e7;
/** Past this many times as much, a check is declined. */
const STRETCH = 20;

const ADAPTIVE_NODES = [5, 7, 9, 11, 15, 21, 31, 41, 61, 101, 201];
/** The most nodes a dimension that a check needs, by the number of dimensions, unless the fit itself has as many. */
const ENOUGH_NODES = [41, 21, 11, 7];

function costOf(approximation: Approximation, { layout, sample, versionAt }: Posterior): number {
  const sizes = levelSizes(ruleSize(approximation, layout.structure.dimensions));
  let cost = sample.count * sizes[sizes.length - 1];
  for (const cell of sample.responses) cost += sizes[versionAt[sample.itemOf[cell]].factors.at(-1) as number];
  return cost;
}

/** Where a method stands among the others: a product rule by its nodes, and the rest below those. */
function rankOf({ method, nodes = 1, terms = 0 }: Approximation, dimensions: number): number {
  if (method === "lap2") return 3.25;
  if (method === "aghq" || (method === "dimwise" && terms >= dimensions))
    return nodes === 3 || nodes === 4 ? 3.1 : nodes;
  return method === "dimwise" ? Math.min(nodes, 3 + terms / 10) : 1;
}

/** From the least accurate up to the best that is affordable. Empty if there is none within reach. */
export function betterRules(than: Approximation, posterior: Posterior): Approximation[] {
  const q = posterior.layout.structure.dimensions;
  const sparse = [2, 3, 4, 5]
    .filter((terms) => terms < q && q > 5)
    .map((terms): Approximation => ({ method: "dimwise", nodes: 5, terms }));
  const full = ADAPTIVE_NODES.map((nodes): Approximation => ({ method: "aghq", nodes, centre: "mode" }));
  const rules = [...sparse, ...full].filter((rule) => rankOf(rule, q) > rankOf(than, q) && isFeasible(rule, q));
  const enough = ENOUGH_NODES[Math.min(q, ENOUGH_NODES.length) - 1];
  return rules.filter((rule, k) =>
    k === 0
      ? costOf(rule, posterior) <= STRETCH * AFFORDABLE
      : (rule.nodes ?? 0) <= enough && costOf(rule, posterior) <= AFFORDABLE,
  );
}
