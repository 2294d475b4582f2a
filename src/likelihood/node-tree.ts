// The nodes of a quadrature rule as a tree, with a level for each latent variable. Nodes are placed by a lower
// triangular matrix, so an item whose last factor is the l-th needs only the nodes of level l, and not every leaf.
import { range } from "../../generator/index.ts";
import { gaussHermite } from "./gauss-hermite.ts";

/** A product rule is a dimension-wise rule with as many terms as dimensions. */
export interface RuleSize {
  dimensions: number;
  nodes: number;
  terms: number;
}

export interface Level {
  count: number;
  /** In increasing order, and every node of the level before is one. */
  parent: Int32Array;
  /** For each node of level l, its l + 1 standard normal coordinates. */
  x: Float64Array;
  /** The last of them alone. */
  own: Float64Array;
}

export interface NodeTree {
  levels: Level[];
  /** For each leaf, its weight divided by exp(−½ |x|²). Those of a dimension-wise rule can be negative. */
  weights: Float64Array;
}

const choose = (n: number, k: number): number => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

/** The number of nodes on each level. */
export function levelSizes({ dimensions, nodes, terms }: RuleSize): number[] {
  return range(dimensions).map((l) =>
    terms >= dimensions
      ? nodes ** (l + 1)
      : range(Math.min(terms, l + 1) + 1).reduce((sum, t) => sum + choose(l + 1, t) * (nodes - (nodes % 2)) ** t, 0),
  );
}

export function nodeTree(size: RuleSize): NodeTree {
  const { dimensions: q, nodes } = size;
  const terms = Math.min(size.terms, q);
  const rule = gaussHermite(nodes);
  const centre = rule.weights[rule.nodes.indexOf(0)] ?? 0;
  const away = range(nodes).filter((k) => rule.nodes[k] !== 0);
  // Equation 2.5 of Bianconcini et al. (2017), with the cuts that share a point added up: by its coordinates off zero.
  const shares = range(terms + 1).map((t) =>
    range(terms + 1)
      .slice(t)
      .reduce(
        (sum, r) => sum + (-1) ** (terms - r) * choose(q - r - 1, terms - r) * choose(q - t, r - t) * centre ** (r - t),
        0,
      ),
  );
  const levels: Level[] = [];
  let weights = Float64Array.of(1);
  let used = Uint8Array.of(0);
  for (const [l, count] of levelSizes(size).entries()) {
    const level = {
      count,
      parent: new Int32Array(count),
      x: new Float64Array(count * (l + 1)),
      own: new Float64Array(count),
    };
    const [nextWeights, nextUsed] = [new Float64Array(count), new Uint8Array(count)];
    let at = 0;
    const add = (parent: number, x: number, weight: number): void => {
      for (let k = 0; k < l; k++) level.x[at * (l + 1) + k] = levels[l - 1].x[parent * l + k];
      level.x[at * (l + 1) + l] = level.own[at] = x;
      level.parent[at] = parent;
      nextWeights[at] = weights[parent] * weight * Math.exp((x * x) / 2);
      nextUsed[at++] = used[parent] + Number(x !== 0);
    };
    for (let parent = 0; parent < weights.length; parent++) {
      if (centre > 0 || terms < q) add(parent, 0, 1);
      if (used[parent] < terms) for (const k of away) add(parent, rule.nodes[k], rule.weights[k]);
    }
    levels.push(level);
    [weights, used] = [nextWeights, nextUsed];
  }
  return { levels, weights: weights.map((weight, leaf) => weight * shares[used[leaf]]) };
}
