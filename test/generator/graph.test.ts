import { expect, test } from "vitest";
import { adjoints, countOperations, Graph, type Node, OPERATIONS } from "../../generator/graph.ts";
import { OPERATIONS_A_PART, splitStores } from "../../generator/split.ts";
import { assign } from "../../generator/stage.ts";

function evaluate(root: Node, inputs: Record<string, number>, work: number[] = []): number {
  const known = new Map<Node, number>();
  const value = (node: Node): number => {
    if (node.op === "number") return Number(node.label);
    if (node.op === "input") return inputs[node.label];
    if (!known.has(node)) {
      const [a, b, c] = node.args.map(value);
      known.set(node, node.op === "load" ? work[a] : OPERATIONS[node.op](a, b, c));
    }
    return known.get(node) as number;
  };
  return value(root);
}

const graph = new Graph();
const [x, y] = ["x", "y"].map((name) => graph.input(name));

test("equal subexpressions are one node, in either order", () => {
  expect(graph.add(x, y)).toBe(graph.add(y, x));
  expect(countOperations([graph.add(graph.multiply(x, y), graph.multiply(y, x))])).toBe(2);
});

test("zeros, ones, constants and signs are simplified as they are built", () => {
  expect(graph.add(graph.multiply(y, graph.zero), graph.multiply(graph.one, x))).toBe(x);
  expect(graph.subtract(x, x)).toBe(graph.zero);
  expect(graph.times(2, graph.number(3))).toBe(graph.number(6));
  expect(graph.multiply(graph.negate(x), graph.negate(y))).toBe(graph.multiply(x, y));
  expect(graph.add(x, graph.negate(y))).toBe(graph.subtract(x, y));
});

test("adjoints are the derivatives of x²y − 3y", () => {
  const output = graph.subtract(graph.product([x, x, y]), graph.times(3, y));
  expect(adjoints(graph, output, [x, y]).map((node) => evaluate(node, { x: 2, y: 5 }))).toEqual([20, 1]);
});

test("a long block runs in short parts, with the same result", () => {
  let chain = x;
  for (let k = 0; k < OPERATIONS_A_PART; k++) chain = graph.add(graph.multiply(chain, y), graph.times(k + 2, x));
  const { parts, used } = splitStores(graph, [assign(graph.load("work", undefined, 0), chain)], 1);
  const inputs = { x: 0.3, y: 0.9 };
  const work: number[] = [];
  expect(parts).toHaveLength(3);
  for (const stores of parts) {
    expect(countOperations(stores.map(({ value }) => value))).toBeLessThanOrEqual(OPERATIONS_A_PART);
    for (const { target, value } of stores) work[evaluate(target.args[0], inputs)] = evaluate(value, inputs, work);
  }
  expect(work[0]).toBe(evaluate(chain, inputs));
  expect(work).toHaveLength(1 + used);
});
