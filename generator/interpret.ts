// Runs a routine without compiling it, for pages that forbid compiling code.
import { CELL, type Routine } from "../specs/kernel.ts";
import * as special from "../specs/special.ts";
import { type Node, OPERATIONS, reach } from "./graph.ts";
import type { Program, Store } from "./stage.ts";

type Arrays = Record<string, Float64Array>;

function operationOf({ op, label }: Node): (...args: number[]) => number {
  if (op !== "call") return OPERATIONS[op];
  const name = String(label);
  return name.startsWith("Math.") ? Reflect.get(Math, name.slice("Math.".length)) : Reflect.get(special, name);
}

function interpretStores(stores: Store[]): (arrays: Arrays, inputs: Record<string, number>) => void {
  const order = reach(stores.flatMap(({ target, value }) => [target.args[0], value]));
  const positions = new Map(order.map((node, i) => [node, i]));
  const steps = order.map((node) => ({
    node,
    run: operationOf(node),
    args: node.args.map((arg) => positions.get(arg) as number),
  }));
  const values = new Float64Array(order.length);
  const read = (node: Node): number => values[positions.get(node) as number];
  return (arrays, inputs) => {
    for (const [i, { node, run, args }] of steps.entries()) {
      if (node.op === "number") values[i] = Number(node.label);
      else if (node.op === "input") values[i] = inputs[node.label];
      else if (node.op === "load") values[i] = arrays[node.label][values[args[0]]];
      else values[i] = run(...args.map((arg) => values[arg]));
    }
    for (const { target, value } of stores) arrays[target.label][read(target.args[0])] = read(value);
  };
}

export function interpret({ always, branches }: Program): Routine {
  const first = interpretStores(always);
  const later = branches.map(interpretStores);
  return (items, item, cells, cell, point, out, at) => {
    const arrays = { items, cells, point, out };
    first(arrays, { item, cell, at });
    if (later.length > 0) later[later.length > 1 ? cells[cell + CELL.branch] : 0](arrays, { item, cell, at });
  };
}
