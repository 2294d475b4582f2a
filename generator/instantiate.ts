// Stage 5: a family's stored graph is fixed to one number of categories and factors, with its sums written out.
import type { FamilyDerivatives, StoredBranch } from "../specs/derivatives.ts";
import type { Family } from "../specs/kernel.ts";
import { Graph, type Node, restoreNodes } from "./graph.ts";
import { type Entry, entriesOf, range } from "./tensor.ts";

/** A family, with the numbers that its code depends on. */
export interface Variant {
  family: Family;
  categories?: number;
  /** The number of latent variables that an item loads on. */
  arity: number;
}

/** The derivatives of −log p, by entry. With one predictor they are in η, and otherwise in the latent variables. */
export interface BranchGraph {
  when: Node;
  tensor: Node[];
  rest: Node;
  factor: Node;
  /** Orders 0 to 4 of the derivative in each predictor, and in each parameter that the branch uses. */
  predictors: Node[][];
  parameters: { index: Node; tensor: Node[] }[];
}

export const hasManyPredictors = (family: Family): boolean => family.spec.response === "nominal";

export const sumsOverCategories = ({ nodes }: FamilyDerivatives): boolean =>
  nodes.some(([op]) => op === "sum" || op === "observed");

export function formKey({ family, categories, arity }: Variant): string {
  return `${family.spec.name}${categories ? `K${categories}` : ""}${hasManyPredictors(family) ? `F${arity}` : ""}`;
}

export function instantiate({ family, categories, arity }: Variant): BranchGraph[] {
  const graph = new Graph();
  const stored = restoreNodes(family.derivatives.nodes);
  const many = hasManyPredictors(family);
  const { list, upTo } = entriesOf(many ? arity : 1);
  const all = range(categories ?? 0);
  const threshold = (c: number): Node => (c === 0 ? graph.zero : graph.node("parameter", "", [graph.number(c - 1)]));
  const isObserved = (c: number): Node => graph.node("==", "", [graph.input("y"), graph.number(c)]);
  const copiers = new Map<string, (node: Node) => Node>();

  function ofInput(name: string, c: number, entry: Entry): Node | undefined {
    if (name === "top" && categories) return graph.number(categories - 1);
    if (name === "eta") return graph.input("eta0");
    if (name === "c") return graph.number(c);
    if (name === "isObserved") return isObserved(c);
    if (name === "b[c]") return threshold(c);
    if (name === "cumulative[c]") return graph.sum(range(c + 1).map(threshold));
    if (name === "eta[c]") return c === 0 ? graph.zero : graph.input(`eta${c - 1}`);
    if (name.startsWith("slope"))
      return c === 0 ? graph.zero : graph.input(`slope${(c - 1) * arity + entry[Number(name[5])]}`);
    return undefined;
  }

  /** Copies nodes for one category, with the stored directions read as the latent variables of `entry`. */
  function at(c: number, entry: Entry): (node: Node) => Node {
    const key = `${c} ${many ? entry : ""}`;
    const copy =
      copiers.get(key) ??
      graph.copier((node) => {
        if (node.op === "input") return ofInput(String(node.label), c, entry);
        if (node.op !== "sum" && node.op !== "largest" && node.op !== "observed") return undefined;
        if (c > 0) return at(0, entry)(node);
        const terms = all.map((k) => at(k, entry)(node.args[0]));
        if (node.op === "largest") return terms.reduce((a, b) => graph.call("Math.max", a, b));
        return graph.sum(node.op === "sum" ? terms : terms.map((term, k) => graph.multiply(isObserved(k), term)));
      });
    copiers.set(key, copy);
    return copy;
  }

  const plain = (position: number): Node => at(0, [])(stored[position]);
  const tensorOf = (orders: number[], c: number): Node[] =>
    list.slice(0, upTo[orders.length - 1]).map((entry) => at(c, entry)(stored[orders[entry.length]]));

  function branchOf({ when, orders, rest, factor, cross }: StoredBranch): BranchGraph {
    const tensor = tensorOf(orders, 0);
    const predictors = many ? [] : [tensor.slice(1)];
    const parameters = new Map<Node, Node[]>();
    const add = (index: Node, part: Node[]): void =>
      void parameters.set(index, parameters.get(index)?.map((node, e) => graph.add(node, part[e])) ?? part);
    for (const { of, index, orders: rungs } of cross) {
      if (index !== undefined) add(plain(index), tensorOf(rungs, 0));
      else if (of === "eta[c]") predictors.push(...all.slice(1).map((c) => tensorOf(rungs, c)));
      else {
        // A threshold is part of its own category's sum of thresholds, and of every higher one's.
        let above: Node[] | undefined;
        for (const c of all.slice(1).reverse()) {
          const part = tensorOf(rungs, c).map((node, e) => graph.add(node, above?.[e] ?? graph.zero));
          add(graph.number(c - 1), part);
          if (of === "cumulative[c]") above = part;
        }
      }
    }
    return {
      when: plain(when),
      tensor,
      rest: plain(rest),
      factor: plain(factor),
      predictors,
      parameters: [...parameters].map(([index, part]) => ({ index, tensor: part })),
    };
  }

  const possible = family.derivatives.branches.filter(({ when }) => plain(when) !== graph.zero);
  return possible.slice(0, possible.findIndex(({ when }) => plain(when) === graph.one) + 1).map(branchOf);
}
