// The second-order correction ε = −A/8 + B/8 + C/12 and its derivatives.
// A is summed from its filtered terms. B and C are contracted first, which takes fewer operations than theirs.
import { adjoints, Graph, type Node } from "./graph.ts";
import { type Entry, entryKey, multiplicity, range } from "./tensor.ts";
import { sumA, type Term } from "./terms.ts";

/** A value, then its derivative in each of the `variables`, over inputs named by `variableName`. */
export interface Correction {
  /** The unique entries of V, then the third and the fourth derivatives. */
  variables: Entry[];
  nodes: Node[];
}

export const variableName = (indices: number[]): string => entryKey(indices);

export function planCorrection(q: number, third: Entry[], fourth: Entry[]): Correction {
  const graph = new Graph();
  const dimensions = range(q);
  const variables = [...dimensions.flatMap((i) => range(i + 1).map((j) => [j, i])), ...third, ...fourth];
  const inputs = variables.map((entry) => graph.input(variableName(entry)));
  const named = new Map(inputs.map((input) => [input.label, input]));
  const at = (...indices: number[]): Node => named.get(variableName(indices)) ?? graph.zero;
  const over = (term: (i: number) => Node): Node => graph.sum(dimensions.map(term));
  const withAdjoints = (value: Node): Node[] => [value, ...adjoints(graph, value, inputs)];
  const pairs = variables.filter((pair) => pair.length === 2 && dimensions.some((k) => at(...pair, k) !== graph.zero));

  const filtered = (terms: Term[]): Node =>
    graph.sum(
      terms.map(({ count, derivatives, pairs: covariances }) => {
        const [h, v] = [derivatives, covariances].map((entries) => graph.product(entries.map((entry) => at(...entry))));
        return graph.multiply(graph.times(count, h), v);
      }),
    );

  // B = u′Vu, with u_k = h_ijk V_ij
  const u = dimensions.map((k) =>
    graph.sum(pairs.map((pair) => graph.multiply(at(...pair, k), graph.times(multiplicity(pair), at(...pair))))),
  );
  const sumB = over((k) =>
    graph.multiply(
      u[k],
      over((l) => graph.multiply(at(k, l), u[l])),
    ),
  );

  /** C, by contracting one index of h with V at a time. Its derivatives reuse the partial contractions. */
  function contracted(): Node[] {
    const remembered = (build: (a: number, b: number, c: number) => Node): typeof build => {
      const nodes: Node[] = [];
      return (a, b, c) => {
        nodes[(a * q + b) * q + c] ??= build(a, b, c);
        return nodes[(a * q + b) * q + c];
      };
    };
    const once = remembered((l, j, k) => over((i) => graph.multiply(at(l, i), at(i, j, k))));
    const twice = remembered((l, m, k) =>
      over((j) => graph.multiply(at(m, j), once(l, Math.min(j, k), Math.max(j, k)))),
    );
    const thrice = remembered((l, m, n) => over((k) => graph.multiply(at(n, k), twice(l, m, k))));
    const slope = (entry: Entry): Node => {
      const [a, b, c] = entry;
      if (entry.length === 4) return graph.zero;
      if (entry.length === 3) return graph.times(2 * multiplicity(entry), thrice(a, b, c));
      const sharing = pairs.filter((pair) => at(...pair, b) !== graph.zero);
      const terms = sharing.map(([l, m]) => graph.multiply(graph.times(l === m ? 1 : 2, at(l, m, b)), twice(l, m, a)));
      return graph.times(3 * multiplicity(entry), graph.sum(terms));
    };
    const value = graph.times(0.5, graph.sum(third.map((entry) => graph.multiply(at(...entry), slope(entry)))));
    return [value, ...variables.map(slope)];
  }

  const sumC = contracted();
  const nodes = withAdjoints(graph.subtract(sumB, filtered(sumA(fourth)))).map((node, i) =>
    graph.add(graph.times(1 / 8, node), graph.times(1 / 12, sumC[i])),
  );
  return { variables, nodes };
}
