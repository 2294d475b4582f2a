// Stage 7: the loops over one class's responses, unrolled over the factors that its items load on.
import { type ItemLoops, WORK } from "../specs/kernel.ts";
import { Graph, type Node, reach } from "./graph.ts";
import { type BranchGraph, hasManyPredictors, type Variant } from "./instantiate.ts";
import { type Procedure, printExpression, printProgram, usingTables } from "./print.ts";
import { assign, mapBranch, parameterSlot, type StagedForm, type Store } from "./stage.ts";
import { type Entry, entriesOf, range, regionOf } from "./tensor.ts";

export interface LoopsPlan {
  procedure: Procedure;
  passes: Record<keyof ItemLoops, Store[][]>;
  /** Where in `work` each variable of the passes lies. */
  homes: Map<Node, Node>;
}

export const loopsKey = (form: StagedForm, arity: number): string => `${form.key}On${arity}`;

export function planLoops(variant: Variant, form: StagedForm): LoopsPlan {
  const { arity } = variant;
  const { layout } = form;
  const graph = new Graph();
  const many = hasManyPredictors(variant.family);
  const { list, upTo, position } = entriesOf(arity);
  const region = regionOf(arity);
  const factors = range(arity);
  const loadingSlot = (c: number, i: number): number => (c - layout.predictors) * arity + i;
  const loading = (c: number, i: number): Node => graph.load("items", "item", loadingSlot(c, i));
  const z = (i: number): Node => graph.input(`z${i}`);
  const nameOf = (prefix: string, entry: Entry): Node => graph.input(`${prefix}${entry.length}_${entry.join("")}`);
  const adjoint = (entry: Entry): Node => (entry.length ? nameOf("bar", entry) : graph.negate(graph.input("weight")));
  const monomial = (entry: Entry): Node => graph.product(entry.map((i) => loading(0, i)));
  const savedSlot = (i: number): Node => graph.load("saved", "item", i);

  const reading = (saved: Node[]): ((node: Node) => Node) =>
    graph.copier((node) => {
      if (saved.includes(node)) return savedSlot(saved.indexOf(node));
      const [, kind, digits] = (node.op === "input" && /^(eta|slope)(\d+)$/.exec(String(node.label))) || [];
      const n = Number(digits);
      if (kind === "slope") return loading(Math.floor(n / arity), n % arity);
      if (kind !== "eta") return undefined;
      const terms = factors.map((i) => graph.multiply(loading(n, i), z(i)));
      return graph.sum([...terms, graph.load("items", "item", layout.shifts + n)]);
    });

  /** Adds the item's share to each entry of the given orders. With one predictor, that is g_k times the loadings. */
  const sums = ({ tensor }: BranchGraph, lowest: number, highest: number): Store[] =>
    list.slice(upTo[lowest - 1], upTo[Math.min(highest, form.order)]).map((entry) => ({
      target: nameOf("sum", entry),
      mode: "+=",
      value: many ? tensor[position(entry)] : graph.multiply(tensor[entry.length], monomial(entry)),
    }));

  function scores({ predictors, parameters }: BranchGraph, highest: number): Store[] {
    const entries = list.slice(0, upTo[Math.min(highest, form.order)]);
    /** The sum over entries of a weight times the tensor's entry. */
    const contract = (tensor: Node[], weights: Node[]): Node => {
      if (many) return graph.sum(weights.map((weight, e) => graph.multiply(weight, tensor[e])));
      const ofOrder = (k: number): Node =>
        graph.sum(
          weights.flatMap((weight, e) => (list[e].length === k ? [graph.multiply(weight, monomial(list[e]))] : [])),
        );
      return graph.sum(tensor.map((node, k) => graph.multiply(node, ofOrder(k))));
    };
    // A loading moves the predictor, and is itself a factor of every entry that has its index (Leibniz's rule).
    const lowered = (i: number): Node[] =>
      entries.slice(0, upTo[Math.min(highest, form.order) - 1]).map((entry) => {
        const raised = list[position([...entry, i])];
        return graph.times(raised.filter((index) => index === i).length, adjoint(raised));
      });
    const add = (offset: number | Node, value: Node): Store => ({
      target: graph.load("gradient", "item", offset),
      mode: "+=",
      value,
    });
    const weights = entries.map(adjoint);
    return [
      ...predictors.flatMap((tensor, c) => {
        const shift = contract(tensor, weights);
        const slopes = factors.map((i) => graph.add(graph.multiply(z(i), shift), contract(tensor, lowered(i))));
        return [add(layout.shifts + c, shift), ...slopes.map((slope, i) => add(loadingSlot(c, i), slope))];
      }),
      ...parameters.map(({ index, tensor }) =>
        add(parameterSlot(graph, layout.parameters, index), contract(tensor, weights)),
      ),
    ];
  }

  const later = form.branches.map((branch, b) => mapBranch(branch, reading(form.saved[b])));
  const deepen = (highest: number): Store[][] =>
    later.map((branch) => [
      { target: graph.input("rest"), mode: "+=", value: branch.rest },
      ...(branch.factor === graph.one
        ? []
        : [{ target: graph.input("factor"), mode: "*=", value: branch.factor } as const]),
      ...sums(branch, 3, highest),
    ]);
  const passes: LoopsPlan["passes"] = {
    expand: form.branches.map((branch, b) => {
      const copy = reading([]);
      return [
        ...form.saved[b].map((node, i) => assign(savedSlot(i), copy(node))),
        ...sums(mapBranch(branch, copy), 1, 2),
      ];
    }),
    deepen1: deepen(3),
    deepen2: deepen(5),
    score1: later.map((branch) => scores(branch, 2)),
    score2: later.map((branch) => scores(branch, 4)),
  };

  const homes = new Map<Node, Node>([
    ...factors.map((i): [Node, Node] => [z(i), graph.load("work", "at", i)]),
    ...(["rest", "factor", "weight"] as const).map((name): [Node, Node] => [
      graph.input(name),
      graph.load("work", undefined, WORK[name]),
    ]),
    ...list.slice(1).flatMap((entry, e): [Node, Node][] => [
      [nameOf("sum", entry), graph.load("work", "at", region.sums + e + 1)],
      [nameOf("bar", entry), graph.load("work", "at", region.adjoints + e + 1)],
    ]),
  ]);

  function pass(name: string, branches: Store[][]): Procedure {
    const stores = branches.flat();
    const read = new Set(reach(stores.map(({ value }) => value)));
    const written = new Set(stores.map(({ target }) => target));
    const lines = (wanted: Set<Node>, line: (variable: string, home: string) => string): string[] =>
      [...homes]
        .filter(([node]) => wanted.has(node))
        .map(([node, home]) => line(String(node.label), printExpression(home)));
    const flush = ["if (factor > 1e100) {", "rest += Math.log(factor);", "factor = 1;", "}"];
    return {
      name,
      parameters: { from: "number", to: "number", at: "number" },
      returns: "void",
      body: [
        ...lines(read, (variable, home) => `const ${variable} = ${home};`),
        ...lines(written, (variable, home) => `let ${variable} = ${variable.startsWith("sum") ? 0 : home};`),
        "for (let k = from; k < to; k++) {",
        "const cell = responses[k];",
        "const item = itemOf[cell];",
        ...printProgram({ always: [], branches }),
        ...(written.has(graph.input("factor")) ? flush : []),
        "}",
        ...lines(written, (variable, home) => `${home} = ${variable};`),
      ],
    };
  }

  const body = [
    ...Object.entries(passes).map(([name, branches]) => pass(name, branches)),
    `return { ${Object.keys(passes).join(", ")} };`,
  ];
  return { passes, homes, procedure: usingTables(loopsKey(form, arity), "ItemLoops", body) };
}
