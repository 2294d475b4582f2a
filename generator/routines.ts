// A form's routines: its derivatives for one response, which the generic kernel and the other integrators call.
import type { Form, FormLayout } from "../specs/kernel.ts";
import { Graph, type Node } from "./graph.ts";
import { type BranchGraph, hasManyPredictors, type Variant } from "./instantiate.ts";
import { assign, mapBranch, type Program, parameterSlot, type StagedForm } from "./stage.ts";
import { entriesOf, range } from "./tensor.ts";

export type RoutineName = Exclude<keyof Form, keyof FormLayout>;

export function routinesOf(variant: Variant, form: StagedForm): Record<RoutineName, Program> {
  const { layout } = form;
  const graph = new Graph();
  const { upTo } = entriesOf(hasManyPredictors(variant.family) ? variant.arity : 1);
  const copy = graph.copier(({ op, label }) => {
    const [, kind, index] = (op === "input" && /^(eta|slope)(\d+)$/.exec(String(label))) || [];
    return kind
      ? graph.load("point", undefined, Number(index) + (kind === "slope" ? layout.predictors : 0))
      : undefined;
  });
  const branches = form.branches.map((branch) => mapBranch(branch, copy));
  const writing = (outputs: (branch: BranchGraph) => Node[]): Program => ({
    always: [],
    branches: branches.map((branch) => outputs(branch).map((node, i) => assign(graph.load("out", "at", i), node))),
  });
  // A branch with fewer parameters than another pads with zeros, so that every branch writes the same shape.
  const crosses = ({ predictors, parameters }: BranchGraph, count: number): Node[] => [
    ...predictors.flatMap((tensor) => tensor.slice(0, count)),
    ...range(layout.crosses).flatMap((j) => [
      parameterSlot(graph, layout.parameters, parameters[j]?.index ?? graph.zero),
      ...range(count).map((e) => parameters[j]?.tensor[e] ?? graph.zero),
    ]),
  ];
  return {
    prepareItem: form.prepareItem,
    prepareCell: form.prepareCell,
    value: writing(({ tensor }) => [tensor[0]]),
    score: writing((branch) => [branch.tensor[0], ...crosses(branch, 1)]),
    curvature: writing(({ tensor }) => tensor.slice(1, upTo[2])),
    derivatives: writing((branch) => [...branch.tensor, ...crosses(branch, upTo[4])]),
  };
}
