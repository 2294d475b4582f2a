// Stage 8: one person's linear algebra for a structure, unrolled, with every entry that is always zero left out.
// The symbols are those of docs/mathematics.md.
import { type Structure, WORK } from "../specs/kernel.ts";
import { type Correction, planCorrection, variableName } from "./correction.ts";
import { Graph, type Node } from "./graph.ts";
import { assign, type Store } from "./stage.ts";
import { entriesOf, entryKey, range, regionOf, regionStarts } from "./tensor.ts";
import { nonZeroEntries } from "./terms.ts";

export type Block = "newton" | "lap1" | "lap2" | "follow";

export interface AlgebraPlan {
  graph: Graph;
  blocks: Record<Block, Store[]>;
  /** The place in `work` where each of them leaves its result. */
  result: number;
}

export function planAlgebra(structure: Structure, orders: number[]): AlgebraPlan {
  const q = structure.dimensions;
  const graph = new Graph();
  const dimensions = range(q);
  const lower = dimensions.flatMap((i) => range(i + 1).map((j) => [i, j]));
  const starts = regionStarts(structure);
  const result = starts[starts.length - 1];
  const cell = (array: string, i: number): Node => graph.load(array, undefined, i);
  const symmetric = (array: string, i: number, j: number): Node => cell(array, Math.max(i, j) * q + Math.min(i, j));
  /** Over the length of the first. */
  const dot = (a: Node[], b: Node[]): Node => graph.sum(a.map((node, k) => graph.multiply(node, b[k])));

  const places = structure.classes.flatMap(({ factors }, c) => {
    const region = regionOf(factors.length);
    return entriesOf(factors.length).list.flatMap((local, e) => {
      const [sum, adjoint] = [region.sums, region.adjoints].map((offset) => cell("work", starts[c] + offset + e));
      return e > 0 && local.length <= orders[c] ? [{ entry: local.map((i) => factors[i]), sum, adjoint }] : [];
    });
  });
  const totals = new Map<string, Node>();
  for (const { entry, sum } of places)
    totals.set(entryKey(entry), graph.add(totals.get(entryKey(entry)) ?? graph.zero, sum));
  const h = (...indices: number[]): Node => totals.get(entryKey(indices)) ?? graph.zero;

  const d = dimensions.map((i) => graph.subtract(cell("mode", i), cell("mean", i)));
  const step = dimensions.map((i) => cell("step", i));
  const precision = dimensions.map((i) => dimensions.map((k) => symmetric("precision", i, k)));
  const precisionTimes = (v: Node[]): Node[] => precision.map((row) => dot(row, v));

  function newton(): Store[] {
    // H = L D L′ needs no square root. `scaled` is L D, and `unit` is L with 1 / D on its diagonal.
    const scaled: Node[][] = dimensions.map(() => []);
    const unit: Node[][] = dimensions.map(() => []);
    for (const [i, j] of lower) {
      scaled[i][j] = graph.subtract(graph.add(precision[i][j], h(i, j)), dot(scaled[i], unit[j]));
      unit[i][j] = i === j ? graph.divide(graph.one, scaled[i][i]) : graph.multiply(scaled[i][j], unit[j][j]);
    }
    const forward: Node[] = [];
    for (const [i, prior] of precisionTimes(d).entries())
      forward[i] = graph.subtract(graph.add(prior, h(i)), dot(forward, unit[i]));
    const middle = forward.map((value, i) => graph.multiply(value, unit[i][i]));
    const back: Node[] = [];
    for (const i of dimensions.toReversed())
      back.unshift(
        graph.subtract(
          middle[i],
          dot(
            back,
            unit.slice(i + 1).map((row) => row[i]),
          ),
        ),
      );
    const ifDefinite = (value: Node, i: number): Node =>
      graph.node("select", "", [graph.node(">", "", [scaled[i][i], graph.zero]), value, graph.number(Number.NaN)]);
    return [
      ...lower.map(([i, j]) => assign(symmetric("cholesky", i, j), unit[i][j])),
      ...dimensions.map((i) => assign(step[i], graph.negate(back[i]))),
      assign(cell("work", result), dimensions.reduce(ifDefinite, dot(forward, middle))),
    ];
  }

  /** V = H⁻¹ from the factor, last row first (Takahashi's recurrence). */
  const covariance: Node[][] = dimensions.map(() => []);
  for (const j of dimensions.toReversed()) {
    const below = dimensions.slice(j + 1).map((k) => symmetric("cholesky", k, j));
    for (const i of dimensions.slice(j).reverse()) {
      covariance[i][j] = graph.subtract(
        i === j ? symmetric("cholesky", j, j) : graph.zero,
        dot(below, covariance[i].slice(j + 1)),
      );
      covariance[j][i] = covariance[i][j];
    }
  }

  /** From the adjoints of the sums, in `bars`, to those that the item loops and the prior need. */
  function backward(
    bars: Map<string, Node>,
    weight: Node,
    seed: (i: number) => Node,
    highest: number,
  ): { modeBar: Node[]; stores: Store[] } {
    const bar = (...indices: number[]): Node => bars.get(entryKey(indices)) ?? graph.zero;
    const entries = [2, 3, 4].flatMap((order) => nonZeroEntries(structure, orders, order));
    const modeBar = dimensions.map((i) =>
      graph.sum([seed(i), ...entries.map((entry) => graph.multiply(bar(...entry), h(...entry, i)))]),
    );
    // λ = −V z̄ carries the movement of the mode. The step that was not taken corrects for a mode that is not exact.
    const lambda = dimensions.map((i) =>
      graph.negate(graph.add(dot(covariance[i], modeBar), graph.multiply(weight, step[i]))),
    );
    for (const i of dimensions) bars.set(entryKey([i]), lambda[i]);
    const weighted = d.map((value) => graph.multiply(weight, value));
    const half = lambda.map((value, i) => graph.subtract(value, graph.times(0.5, weighted[i])));
    const pushed = weighted.map((value, i) => graph.subtract(value, lambda[i]));
    const stores = [
      ...places
        .filter(({ entry }) => entry.length <= highest)
        .map(({ entry, adjoint }) => assign(adjoint, bar(...entry))),
      ...precisionTimes(pushed).map((node, i) => assign(cell("meanGradient", i), node)),
      ...lower.map(([i, j]): Store => {
        const shares = [graph.multiply(half[i], d[j]), i === j ? graph.zero : graph.multiply(half[j], d[i]), bar(i, j)];
        return { target: symmetric("precisionGradient", i, j), mode: "+=", value: graph.sum(shares) };
      }),
    ];
    return { modeBar, stores };
  }

  function laplace(correction?: Correction): Store[] {
    const weight = cell("work", WORK.weight);
    const bars = new Map<string, Node>();
    let growth = graph.one;
    if (correction) {
      const values = new Map(
        correction.variables.map((e) => [variableName(e), e.length === 2 ? covariance[e[0]][e[1]] : h(...e)]),
      );
      const [epsilon, ...slopes] = correction.nodes.map(
        graph.copier(({ op, label }) => (op === "input" ? values.get(String(label)) : undefined)),
      );
      growth = graph.add(graph.one, epsilon);
      const share = graph.divide(weight, growth);
      for (const [v, entry] of correction.variables.entries())
        bars.set(entryKey(entry), graph.multiply(share, slopes[v]));
    }
    // H̄ = −½ V − V V̄ V. Until here, the adjoints of order 2 were those of V's unique entries.
    const covarianceBar = dimensions.map((i) =>
      dimensions.map((k) => graph.times(i === k ? 1 : 0.5, bars.get(entryKey([i, k])) ?? graph.zero)),
    );
    const product = covariance.map((column) => covarianceBar.map((row) => dot(row, column)));
    for (const [i, j] of lower) {
      const entry = graph.add(
        graph.multiply(graph.times(0.5, weight), covariance[i][j]),
        dot(covariance[i], product[j]),
      );
      bars.set(entryKey([i, j]), graph.times(i === j ? -1 : -2, entry));
    }
    const { modeBar, stores } = backward(bars, weight, () => graph.zero, correction ? 4 : 2);
    const volume = graph.call("Math.sqrt", graph.product(dimensions.map((i) => symmetric("cholesky", i, i))));
    const value = graph.sum([
      graph.call("Math.log", graph.divide(graph.multiply(growth, volume), cell("work", WORK.factor))),
      graph.negate(cell("work", WORK.rest)),
      graph.times(-0.5, dot(d, precisionTimes(d))),
      graph.divide(dot(modeBar, step), weight),
    ]);
    return [assign(cell("work", result), value), ...stores];
  }

  const given = new Map(lower.map(([i, j]) => [entryKey([i, j]), symmetric("hessianGradient", i, j)]));
  const correction = planCorrection(q, nonZeroEntries(structure, orders, 3), nonZeroEntries(structure, orders, 4));
  const blocks = {
    newton: newton(),
    lap1: laplace(),
    lap2: laplace(correction),
    follow: backward(given, graph.zero, (i) => cell("modeGradient", i), 2).stores,
  };
  return { graph, blocks, result };
}
