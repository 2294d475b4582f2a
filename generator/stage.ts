// Stage 6: every value moves to the table of what it depends on: the item, the item and the response, or η too.
import { CELL, CELL_FIXED, type FormLayout } from "../specs/kernel.ts";
import { Graph, type Node, reach } from "./graph.ts";
import { type BranchGraph, formKey, hasManyPredictors, instantiate, type Variant } from "./instantiate.ts";
import { entriesOf } from "./tensor.ts";

export interface Store {
  /** A load, or an input that names a variable. */
  target: Node;
  mode: "=" | "+=" | "*=";
  value: Node;
}

/** Stores that always run, then those of the branch that the cell names. */
export interface Program {
  always: Store[];
  branches: Store[][];
}

export interface StagedForm {
  key: string;
  layout: FormLayout;
  prepareItem: Program;
  prepareCell: Program;
  /** With every constant read from its table. */
  branches: BranchGraph[];
  /** For each branch, the costly values that a Newton step computes and a later pass needs again. */
  saved: Node[][];
  /** The highest order whose derivative is not zero. */
  order: number;
}

const Stage = { number: 0, item: 1, cell: 2, predictor: 3 } as const;

export const assign = (target: Node, value: Node): Store => ({ target, mode: "=", value });

const valuesOf = ({ tensor, rest, factor, predictors, parameters }: BranchGraph): Node[] => [
  ...tensor,
  rest,
  factor,
  ...predictors.flat(),
  ...parameters.flatMap((parameter) => [parameter.index, ...parameter.tensor]),
];

export function mapBranch(branch: BranchGraph, copy: (node: Node) => Node): BranchGraph {
  return {
    when: branch.when,
    tensor: branch.tensor.map(copy),
    rest: copy(branch.rest),
    factor: copy(branch.factor),
    predictors: branch.predictors.map((tensor) => tensor.map(copy)),
    parameters: branch.parameters.map(({ index, tensor }) => ({ index: copy(index), tensor: tensor.map(copy) })),
  };
}

function stagesOf(roots: Node[]): Map<Node, number> {
  const stages = new Map<Node, number>();
  for (const node of reach(roots)) {
    let own: number = node.op === "parameter" ? Stage.item : Stage.number;
    if (node.op === "input")
      own =
        node.label === "top"
          ? Stage.item
          : node.label === "y" || node.label === "trials"
            ? Stage.cell
            : Stage.predictor;
    stages.set(node, Math.max(own, ...node.args.map((arg) => stages.get(arg) as number)));
  }
  return stages;
}

export function stageForm(variant: Variant): StagedForm {
  const source = instantiate(variant);
  const stages = stagesOf(source.flatMap((branch) => [branch.when, ...valuesOf(branch)]));
  const stage = (node: Node): number => stages.get(node) as number;
  const free = ({ op, args }: Node): boolean =>
    op === "input" || op === "negate" || (op === "parameter" && args[0].op === "number");
  const frontier = (roots: Node[], at: number): Node[] => {
    const tabulated = (node: Node): boolean => stage(node) === at && !free(node);
    return reach(roots, tabulated).filter(tabulated);
  };
  const itemConstants = frontier(source.flatMap(valuesOf), Stage.item);
  const cellConstants = source.map((branch) => frontier(valuesOf(branch), Stage.cell));
  const predictors = source[0].predictors.length;
  const shifts = 1 + itemConstants.length;
  const parameters = shifts + predictors;

  const graph = new Graph();
  const itemSlot = (i: number): Node => graph.load("items", "item", 1 + i);
  const cellSlot = (i: number): Node => graph.load("cells", "cell", CELL_FIXED + i);
  const reading = (items: Node[], cells: Node[]): ((node: Node) => Node) =>
    graph.copier((node, copy) => {
      if (items.includes(node)) return itemSlot(items.indexOf(node));
      if (cells.includes(node)) return cellSlot(cells.indexOf(node));
      if (node.op === "parameter")
        return graph.load("items", "item", parameterSlot(graph, parameters, copy(node.args[0])));
      if (node.op !== "input") return undefined;
      if (node.label === "top") return graph.load("items", "item", 0);
      return node.label === "y" || node.label === "trials" ? graph.load("cells", "cell", CELL[node.label]) : undefined;
    });

  const [raw, withItems] = [reading([], []), reading(itemConstants, [])];
  const choice = source.reduceRight(
    (later, { when }, b) => graph.node("select", "", [raw(when), graph.number(b), later]),
    graph.zero,
  );
  const branches = source.map((branch, b) => mapBranch(branch, reading(itemConstants, cellConstants[b])));
  const { list, upTo } = entriesOf(hasManyPredictors(variant.family) ? variant.arity : 1);
  const saved = branches.map((branch) => {
    const first = new Set(reach(branch.tensor.slice(1, upTo[2])));
    const costly = (node: Node): boolean => first.has(node) && (node.op === "call" || node.op === "/");
    return reach(valuesOf(branch), costly).filter(costly);
  });
  return {
    key: formKey(variant),
    layout: {
      predictors,
      shifts,
      parameters,
      cellWidth: CELL_FIXED + Math.max(...cellConstants.map((nodes) => nodes.length)),
      savedWidth: Math.max(...saved.map((nodes) => nodes.length)),
      crosses: Math.max(...branches.map((branch) => branch.parameters.length)),
    },
    prepareItem: { always: itemConstants.map((node, i) => assign(itemSlot(i), raw(node))), branches: [] },
    prepareCell: {
      always: source.length > 1 ? [assign(graph.load("cells", "cell", CELL.branch), choice)] : [],
      branches: cellConstants.map((nodes) => nodes.map((node, i) => assign(cellSlot(i), withItems(node)))),
    },
    branches,
    saved,
    order: Math.max(
      2,
      ...branches.map(({ tensor }) => list[tensor.findLastIndex((node) => node !== graph.zero)]?.length ?? 0),
    ),
  };
}

/** A parameter's place, counted from its item's position. */
export function parameterSlot(graph: Graph, parameters: number, index: Node): Node {
  return graph.add(graph.node("whole", "", [index]), graph.number(parameters));
}
